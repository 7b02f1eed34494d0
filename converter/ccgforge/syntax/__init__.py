"""Penn trees, CCG derivations, and the pattern language that searches both."""
