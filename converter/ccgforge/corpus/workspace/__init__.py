"""A corpus with its patches and settings: what the editor, commands and library work on."""
