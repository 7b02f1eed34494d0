"""Plain values that every other package shares: ids, addresses, operations, settings, statuses.

A module belongs here if it needs no tree, derivation or corpus.
"""
