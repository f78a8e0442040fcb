"""JSON, TOML, YAML, CSV and XLSX as people save them."""
