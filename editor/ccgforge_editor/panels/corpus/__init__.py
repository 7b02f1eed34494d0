"""The panels about the whole corpus: search, question groups, the lexicon and statistics."""
