"""The geometry of trees, proofs and dependency arcs, for the editor and for SVG.

An `outline` says what to draw; `rows`, `tree`, `proof` and `arcs` place it as a `figure`; `svg`
writes it. `drawings` puts these together into the views of a result.
"""
