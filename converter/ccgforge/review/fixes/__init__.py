"""Every generator of candidate fixes, and their one ranking."""
