"""Patch files, their replay and merging, and ranked fixes."""
