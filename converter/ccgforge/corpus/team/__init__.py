"""Several people's work: sharing out sentences, merging folders, and measuring agreement."""
