"""Search, suspects, the lexicon browser and batch fixes: the editor's tools for a whole corpus."""
