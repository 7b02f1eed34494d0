"""The second verdict on a valid derivation: would a CCG treebank have it?"""
