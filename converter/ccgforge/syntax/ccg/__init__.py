"""Combinatory Categorial Grammar, with no knowledge of how a derivation was made."""
