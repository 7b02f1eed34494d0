"""The chart parser: the valid derivation nearest to a present one that meets constraints."""
