"""Finding the files of a corpus, naming their sentences, and reading them in chunks.

What reads a source belongs here. It knows nothing of patches, and never writes.
"""
