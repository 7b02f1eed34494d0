"""`derive` and its steps, and what can be said of one result without a corpus or the model."""
