"""TGrep2 and Tregex patterns, for any kind of tree."""
