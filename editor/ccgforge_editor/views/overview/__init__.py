"""The page that a corpus opens on: its passes, its files, and at first the choice of a profile."""
