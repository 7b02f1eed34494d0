"""The rows view: a sentence turned on its side, with a word to a row.

`grid` decides the rows. `penn_side`, `derivation_side` and `arguments` each draw one column of
them, `marks` what is said about some words, and `sheet` puts the columns side by side.
"""
