"""Penn Treebank trees: decoding files, and reading, writing and addressing their trees.

What is about Penn's notation belongs here. What changes a tree for CCG belongs in `convert`.
"""
