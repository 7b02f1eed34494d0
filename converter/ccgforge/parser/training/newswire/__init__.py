"""Training sentences with newswire's habits, made from treebanks that have little newswire.

Everything here makes Penn trees. The converter turns them into derivations as it does any other
tree, so they follow the grammar, the profile and the tables that are being trained.
"""
