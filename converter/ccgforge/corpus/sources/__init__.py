"""Finding the files of a corpus, and reading them in chunks."""
