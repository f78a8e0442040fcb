"""What all stages share: from loaded patches to load cases, frame loads and extremes."""
