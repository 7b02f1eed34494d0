"""Generalized categorial grammar (Nguyen, van Schijndel and Schuler 2012), the second target."""
