"""Several people's work: sharing out sentences, merging folders, and measuring agreement.

`folder_merge` joins any patch folders, and `project_merge` takes in a project's annotators' work.
Both only line up the sentences: how two patches join is decided in `corpus.patches`.
"""
