"""Questions: the parts of a valid derivation that may be wrong, each with its answers.

`asking.py` has the one function that finds a sentence's questions, and calls a module for each
source of them. `corpus.py` keeps those of a whole corpus, and weighs them with its evidence.
"""
