"""Wind actions, EN 1991-1-4. `b` is across the wind, `d` along it, and pressure towards a surface is positive."""
