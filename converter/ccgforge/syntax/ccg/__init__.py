"""Combinatory Categorial Grammar: categories, rules, derivations, dependencies and the verifier.

`chart` completes a derivation under constraints. Converting a Penn tree belongs in `convert`.
"""
