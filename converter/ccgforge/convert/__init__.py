"""`derive` and its steps, from a Penn tree and its operations to a verified derivation.

What can be said of one result, without a corpus or the model, belongs here too.
"""
