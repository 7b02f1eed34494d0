"""Penn Treebank trees: reading, writing and addressing them."""
