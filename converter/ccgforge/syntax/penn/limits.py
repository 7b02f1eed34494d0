"""How much the readers take. Real treebanks stay below 300 words and 40 levels a sentence."""

MAX_WORDS = 1_000
MAX_NULLS = 1_000
MAX_DEPTH = 150
MAX_TREE_CHARACTERS = 500_000
MAX_FILE_BYTES = 256 * 2**20
