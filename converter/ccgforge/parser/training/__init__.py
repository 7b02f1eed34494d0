"""Training a model. Only `network`, `trainer` and the modules that they use need PyTorch."""
