"""The panels about the whole corpus: search, suspects, the lexicon and statistics."""
