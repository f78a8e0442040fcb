"""The `loadbook` command and the local launcher."""
