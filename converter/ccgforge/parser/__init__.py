"""The statistical model, the parser that searches with it, and its training."""
