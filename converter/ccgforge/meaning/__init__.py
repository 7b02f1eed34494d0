"""Logical forms: a λ-term for each constituent of a derivation, and a formula for the whole.

`phrases` explains the two semantic types. `words` and `lexicon` give each word its term, with the
closed classes of `table`; `steps` combines them; `tidying` makes the result a formula, which
`writing` and `layout` print. `logical_form` is the way in.
"""
