"""Permanent, imposed and thermal actions on a whole building, and the combinations."""
