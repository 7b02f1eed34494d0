"""Reading and editing a Penn tree: its labels, heads and roles, and what may be wrong with it.

What both grammars and all profiles need to know about a tree belongs here, and no rule for one
construction.
"""
