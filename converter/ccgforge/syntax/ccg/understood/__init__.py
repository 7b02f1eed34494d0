"""Understood links: the slots that a derivation fills by co-indexation or by a change of type.

Each is a guess. It is kept only if the tree's indices or a rule of English support it.
`clauses` finds the guesses, `guesses` says which rule decides each, `settling` applies the rules
and `marking` records the outcome. No category or step changes.
"""
