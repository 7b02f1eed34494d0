"""Patch files, their replay and their merging."""
