"""What the index keeps of each sentence.

What one sentence shows belongs here. Comparing sentences belongs in `review` and `reports`.
"""
