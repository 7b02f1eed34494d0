"""Finding, converting and exporting the files of a treebank."""
