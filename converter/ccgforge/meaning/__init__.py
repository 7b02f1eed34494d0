"""Logical forms: a λ-term for each constituent of a derivation, and a formula for the whole.

`phrases` explains the two semantic types. `words`, `frames`, `conditions` and `lexicon` give each
word its term, with the closed classes of `table`. `steps` and `type_changes` combine the terms, and
`tidying` makes the result a formula, which `writing` and `layout` print. Start at `logical_form`.
"""
