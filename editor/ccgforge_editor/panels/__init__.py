"""The panels: `sentence` and `selection` have those beside the rows, and `corpus` those below.

A new panel is a subclass of `panel.Panel`. `registry` lists them.
"""
