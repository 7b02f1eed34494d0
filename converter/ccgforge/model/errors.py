"""The error that a user can act on."""


class CcgforgeError(Exception):
    """Bad input or a wrong call. The message names the place and the cause, and is shown as is."""
