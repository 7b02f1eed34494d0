"""What the index keeps of each sentence."""
