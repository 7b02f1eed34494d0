"""A drawing as the bytes of a file. It is always dark on white, for print."""

from typing import NamedTuple

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPainter, QPdfWriter

from ccgforge.core.settings import Settings
from ccgforge.formats.drawing.drawings import Drawing
from ccgforge.formats.drawing.figure import Figure
from ccgforge.formats.figure_files import drawing_as_latex, drawing_as_svg
from ccgforge_editor.views.painting import paint_figure
from ccgforge_editor.views.theme import LIGHT

_SCALE = 3.0
_LONGEST_SIDE = 16_000


class FileKind(NamedTuple):
    """A file format that a drawing can be saved or copied in."""

    name: str
    mime: str
    is_text: bool = False


KINDS = {
    ".svg": FileKind("SVG", "image/svg+xml", is_text=True),
    ".png": FileKind("PNG", "image/png"),
    ".pdf": FileKind("PDF", "application/pdf"),
    ".tex": FileKind("LaTeX", "text/x-tex", is_text=True),
}


def render(drawing: Drawing, suffix: str, settings: Settings) -> bytes:
    """The content of a file with one of the suffixes of `KINDS`."""
    if suffix == ".svg":
        return drawing_as_svg(drawing).encode()
    if suffix == ".tex":
        return drawing_as_latex(drawing, settings).encode()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    (_write_png if suffix == ".png" else _write_pdf)(drawing.figure, buffer)
    return bytes(buffer.data().data())


def _write_png(figure: Figure, buffer: QBuffer) -> None:
    scale = min(_SCALE, _LONGEST_SIDE / max(figure.width, figure.height))
    size = QSizeF(figure.width, figure.height) * scale
    image = QImage(size.toSize(), QImage.Format.Format_RGB32)
    image.fill(LIGHT.paper)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint_figure(painter, figure, LIGHT)
    QImageWriter(buffer, b"png").write(image)


def _write_pdf(figure: Figure, buffer: QBuffer) -> None:
    writer = QPdfWriter(buffer)
    writer.setResolution(96)
    points = QSizeF(figure.width, figure.height) * 72 / 96
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    writer.setPageSize(QPageSize(points, QPageSize.Unit.Point, "", exactly))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        paint_figure(painter, figure, LIGHT)
