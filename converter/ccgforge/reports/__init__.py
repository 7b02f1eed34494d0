"""Measuring and comparing corpora: statistics, evaluation and extracted grammars.

Nothing here changes a corpus or its patches.
"""
