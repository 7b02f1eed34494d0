"""The errors that a user can act on."""


class CcgforgeError(Exception):
    """An error from bad input or a wrong call. Its message, shown as is, names place and cause."""


class AttentionError(CcgforgeError):
    """An error in which the call was right, but a file, the disk or a patch needs a person."""


class MissingLibraryError(CcgforgeError):
    """An error for a library that is needed and is not installed. Other work can go on."""
