"""Snow loads, EN 1991-1-3. Every load is vertical and acts on plan."""
