"""Reading and editing a Penn tree: its labels, heads and roles, and what may be wrong with it."""
