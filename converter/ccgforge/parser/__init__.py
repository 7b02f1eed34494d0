"""Parsing plain text: the tokenizer, the model (a neural network) and the search that uses it.

`training` makes a model. The converter never calls anything here.
"""
