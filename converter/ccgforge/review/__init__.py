"""Finding and correcting errors: fixes, questions, search and batch corrections.

What only measures a corpus belongs in `reports`.
"""
