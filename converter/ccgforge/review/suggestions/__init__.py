"""Doubts that come with an operation and a probability, and the pass that settles them by type."""
