"""An annotation project: sharing out sentences, following the work, and merging it."""
