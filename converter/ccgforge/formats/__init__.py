"""Writing and reading file formats: one module for each, listed in `registry`.

`drawing` has the geometry of the views, which SVG, LaTeX and the editor share.
"""

from ccgforge.formats.format import Format
from ccgforge.formats.registry import DEFAULT_FORMATS, FORMATS, formats_of

__all__ = ["DEFAULT_FORMATS", "FORMATS", "Format", "formats_of"]
