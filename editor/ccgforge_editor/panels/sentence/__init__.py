"""The panels about the sentence on screen."""
