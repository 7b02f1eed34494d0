"""The converter's version, which patches and exports record."""

VERSION = "0.2.0"
