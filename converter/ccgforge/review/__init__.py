"""Finding and correcting errors: fixes, doubts, suggestions, search and batch corrections.

What only measures a corpus belongs in `reports`.
"""
