"""TGrep2 and Tregex patterns: parsing them, and matching them in Penn trees and derivations.

Searching a whole corpus belongs in `review`.
"""
