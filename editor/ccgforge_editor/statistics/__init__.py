"""The figures of `ccgforge stats`, for the open corpus with its corrections."""
