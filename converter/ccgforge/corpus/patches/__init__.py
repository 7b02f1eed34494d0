"""One sentence's patch, and the files that hold patches: reading, writing, editing and replay.

`merge` joins patches for one sentence, and `three_way` does so given what they started from.
What merges whole folders belongs in `corpus.team`.
"""
