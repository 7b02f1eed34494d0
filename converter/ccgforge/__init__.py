"""Penn trees in, verified CCG derivations out."""
