"""A corpus with its patches and settings: what the editor, commands and library work on.

ccgforge.toml belongs here, and so does finding and saving the patch of an open sentence.
"""
