"""The kind of error that is not the caller's mistake."""

from ccgforge.model.errors import CcgforgeError


class AttentionError(CcgforgeError):
    """The call was right, but a file, the disk or a patch needs a person first."""
