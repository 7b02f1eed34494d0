"""Finding and correcting errors: fixes, doubts, suggestions, search and batch corrections."""
