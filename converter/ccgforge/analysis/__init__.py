"""Measuring and comparing corpora."""
