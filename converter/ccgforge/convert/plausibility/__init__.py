"""Whether a CCG treebank would have a valid derivation: counts of its traits, and the rare ones.

What belongs here only raises doubts. It never changes a result or keeps one out of an export.
"""
