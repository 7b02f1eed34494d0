"""The errors that a user can act on."""


class CcgforgeError(Exception):
    """Bad input or a wrong call. The message names the place and the cause, and is shown as is."""


class AttentionError(CcgforgeError):
    """The call was right, but a file, the disk or a patch needs a person first."""
