"""Generalized categorial grammar (Nguyen, van Schijndel and Schuler 2012), the second target.

What only GCG needs belongs here: its categories, reannotation rules, verifier and relations. It
shares pruning, most preprocessing, heads and roles with CCG.
"""
