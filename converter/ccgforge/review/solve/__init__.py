"""The one solver. It finds and ranks the operations behind statements, fixes and alternatives."""
