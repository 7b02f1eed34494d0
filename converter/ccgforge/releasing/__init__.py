"""Passing a release on without its text: packing the patches, and checking a rebuilt export."""
