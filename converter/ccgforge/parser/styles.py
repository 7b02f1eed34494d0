"""The conventions in which treebanks differ. The network is told which ones to follow."""

from enum import StrEnum
from typing import NamedTuple


class Roles(StrEnum):
    """Which of a verb's PPs a treebank marks as complements."""

    TREEBANK = "treebank"
    """Those that Treebank II calls closely related, which are few."""
    PROPBANK = "propbank"
    """Those that PropBank calls numbered arguments."""
    UNMARKED = "unmarked"
    """Not all. Training says this of trees that leave a role open, so that they teach none."""


class Style(NamedTuple):
    """A choice of conventions. Without `inner_brackets`, compound nouns branch to the right."""

    roles: Roles = Roles.TREEBANK
    inner_brackets: bool = False

    @property
    def feature(self) -> str:
        """Its name among the network's features."""
        if self == NEWSWIRE_STYLE:
            return "<newswire>"
        return f"<{self.roles} {'bracketed' if self.inner_brackets else 'flat'}>"


# As the conversion of Treebank II has it, and so CCGbank. The parser asks for this.
NEWSWIRE_STYLE = Style()
# For judging roles and compounds: PropBank's arguments, and the inner brackets of newer treebanks.
DETAILED_STYLE = Style(Roles.PROPBANK, inner_brackets=True)
