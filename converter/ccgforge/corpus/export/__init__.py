"""Writing a corpus out: exports, releases and packs."""
