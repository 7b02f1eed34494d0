"""The one scan over a corpus, and the cache of what it found. All of it can be made again."""
