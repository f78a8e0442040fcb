"""A site's zones from its place. The tables are read when they are first needed."""
