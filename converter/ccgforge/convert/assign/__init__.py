"""Category assignment: from a preprocessed tree with roles to a derivation (manual 3.3 to 3.10).

Code that chooses a CCG category or builds a step belongs here. It does not change the tree.
"""
