"""A corpus with its patches, the one scan over it, and the index of what the scan found."""
