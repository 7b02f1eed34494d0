"""The translation algorithm of the CCGbank manual (3.14), one module per step."""
