"""The chart parser: the valid derivation that meets constraints with the least change."""
