"""The one scan over a corpus, and the cache of what it found.

Only what can be worked out again from the source and the patches belongs here.
"""
