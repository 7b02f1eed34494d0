"""Writing a corpus out: exports, releases and packs.

What decides the files of an output folder belongs here. Their text comes from `formats`.
"""
