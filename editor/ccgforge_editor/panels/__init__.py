"""The tabbed panels: `sentence` has those beside the rows, and `corpus` those below them.

A new panel is a subclass of `panel.Panel`. `registry` lists them in the order of their tabs.
"""
