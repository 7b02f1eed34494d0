"""Category assignment: from a preprocessed tree with roles to a derivation (manual 3.3 to 3.10)."""
