"""Measuring and comparing corpora: statistics, evaluation and extracted grammars."""
