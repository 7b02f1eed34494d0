"""The export formats and their one registry."""

from ccgforge.formats.format import Format
from ccgforge.formats.registry import DEFAULT_FORMATS, FORMATS, formats_of

__all__ = ["DEFAULT_FORMATS", "FORMATS", "Format", "formats_of"]
