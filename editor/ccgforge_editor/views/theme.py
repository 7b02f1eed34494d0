"""The light and dark colours, for figures and for widgets."""

from collections.abc import Mapping
from dataclasses import dataclass

from PySide6.QtGui import QColor, QPalette

from ccgforge.formats.drawing import svg
from ccgforge.formats.drawing.figure import Face, Pen, Shade


@dataclass(frozen=True)
class Theme:
    """A set of colours for widgets and figures."""

    paper: str
    window: str
    border: str
    ink: str
    muted: str
    accent: str
    selected: str
    good: str
    warning: str
    bad: str
    brackets: tuple[str, ...]
    texts: Mapping[Face, str]
    pens: Mapping[Pen, str]
    shades: Mapping[Shade, str]

    def palette(self) -> QPalette:
        palette = QPalette(QColor(self.window), QColor(self.window))
        role = QPalette.ColorRole
        colours = {
            self.ink: (role.WindowText, role.Text, role.ButtonText, role.ToolTipText),
            self.paper: (role.Base, role.ToolTipBase),
            self.window: (role.AlternateBase,),
            self.selected: (role.Highlight,),
            self.accent: (role.Link, role.Accent),
            self.muted: (role.PlaceholderText,),
        }
        for colour, roles in colours.items():
            for each in roles:
                palette.setColor(each, QColor(colour))
        palette.setColor(role.HighlightedText, QColor(self.ink))
        for each in colours[self.ink]:
            palette.setColor(QPalette.ColorGroup.Disabled, each, tint(self.muted, 0.6))
        return palette

    def style_sheet(self) -> str:
        return f"""
            QSplitter::handle {{ background: {self.border}; }}
            QAbstractScrollArea {{ border: none; }}
            #status-bar {{ border-top: 1px solid {self.border}; }}
            #top-bar {{ border-bottom: 1px solid {self.border}; }}
            #page, #header {{ background: {self.paper}; }}
            #card, #notice {{ background: {self.paper}; border: 1px solid {self.border};
                border-radius: 8px; }}
            #question {{ background: {self.paper}; border: 1px solid {self.shades[Shade.QUESTION]};
                border-radius: 8px; }}
            #card:hover {{ border-color: {self.accent}; }}
            #notice {{ background: {self.window}; border-color: {self.muted}; }}
            QLineEdit {{ background: {self.paper}; border: 1px solid {self.border};
                border-radius: 5px; padding: 3px 5px; }}
            QLineEdit:focus {{ border-color: {self.accent}; }}
            QMenu {{ background: {self.paper}; border: 1px solid {self.border}; padding: 4px; }}
            QMenu::item {{ padding: 3px 24px 3px 12px; border-radius: 4px; }}
            QMenu::item:selected {{ background: {self.selected}; }}
            QMenu::item:disabled {{ color: {self.texts[Face.FAINT]}; }}
            QMenu::separator {{ height: 1px; background: {self.border}; margin: 3px 6px; }}
            QTabWidget::pane {{ border: none; }}
            QTabBar::tab {{ padding: 4px 12px; border-bottom: 2px solid transparent;
                color: {self.muted}; }}
            QTabBar::tab:selected {{ color: {self.ink}; border-color: {self.accent}; }}
            QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
            QPushButton, QToolButton {{ background: {self.paper}; border: 1px solid {self.border};
                border-radius: 5px; padding: 4px 12px; }}
            QToolButton {{ padding: 3px 5px; }}
            QLineEdit QToolButton, QTabBar QToolButton {{ border: none; padding: 0; }}
            QPushButton:default:enabled {{ background: {self.accent}; color: {self.paper}; }}
            QPushButton:hover, QPushButton:focus {{ border-color: {self.accent}; }}
            QToolButton:hover, QToolButton:checked {{ background: {self.selected}; }}
            QToolButton:focus {{ border: 1px solid {self.accent}; }}
            QTreeWidget::item {{ padding: 2px 6px; }}
            QProgressBar {{ border: none; background: {self.border}; max-height: 6px; }}
            QProgressBar::chunk {{ background: {self.accent}; }}
            QScrollBar {{ background: {self.paper}; }}
            QScrollBar:horizontal {{ height: 11px; }}
            QScrollBar:vertical {{ width: 11px; }}
            QScrollBar::handle {{ background: {self.border}; border-radius: 3px; margin: 2px; }}
            QScrollBar::handle:horizontal {{ min-width: 28px; }}
            QScrollBar::handle:vertical {{ min-height: 28px; }}
            QScrollBar::handle:hover {{ background: {self.muted}; }}
            QScrollBar::handle:disabled {{ background: none; }}
            QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
            QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
            QAbstractScrollArea::corner {{ background: {self.paper}; }}
            QCheckBox::indicator:unchecked {{ border: 1px solid {self.muted}; border-radius: 2px;
                width: 12px; height: 12px; background: {self.paper}; }}
            #palette {{ background: {self.window}; border: 1px solid {self.muted}; }}
            #banner {{ background: {self.selected}; }}
            #alarm {{ background: {self.paper}; border: 2px solid {self.bad}; }}
            QLabel[tone="muted"] {{ color: {self.muted}; }}
            QLabel[tone="good"] {{ color: {self.good}; }}
            QLabel[tone="warning"] {{ color: {self.warning}; }}
            QLabel[tone="bad"] {{ color: {self.bad}; }}
            QLabel[tone="accent"] {{ color: {self.accent}; }}
        """

    def tone(self, name: str) -> str:
        """The colour of a tone: muted, good, warning, bad or accent."""
        return str(getattr(self, name or "ink"))


def tint(colour: str, opacity: float) -> QColor:
    tinted = QColor(colour)
    tinted.setAlphaF(opacity)
    return tinted


LIGHT = Theme(
    paper="#ffffff",
    window="#f4f5f7",
    border="#d5d9de",
    ink=svg.INK,
    muted="#57606a",
    accent="#1f66d0",
    selected="#dbe8fc",
    good="#17753a",
    warning="#96540a",
    bad="#c0262d",
    brackets=("#c2610a", "#b8328c", "#2a8a3e"),
    texts=svg.TEXT_COLOURS,
    pens=svg.PEN_COLOURS,
    shades=svg.SHADE_COLOURS,
)

_ON_DARK = {
    svg.INK: "#e6e9ee",
    "#57606a": "#a4adb9",
    "#8a929c": "#747e8b",
    "#1a4f9c": "#8fbcff",
    "#7d3fb0": "#cfa6f7",
    "#c0262d": "#ff8b86",
    "#a85a00": "#efb454",
    "#17753a": "#67d68c",
    "#6e7781": "#8b95a2",
    "#0f6a72": "#6fcfd0",
    "#dde1e6": "#2f353e",
    "#b4bcc6": "#4f5864",
    "#7b8794": "#8793a1",
    "#f6f8fa": "#1c2026",
    "#e8a33d": "#c98a2b",
    "#fdeccb": "#46361a",
    "#fddcdc": "#4c2527",
}

DARK = Theme(
    paper="#171a1f",
    window="#21252c",
    border="#39404a",
    ink="#e6e9ee",
    muted="#a4adb9",
    accent="#6ea8ff",
    selected="#28406a",
    good="#67d68c",
    warning="#efb454",
    bad="#ff8b86",
    brackets=("#f0a95c", "#f08fd0", "#7fdc8f"),
    texts={face: _ON_DARK[colour] for face, colour in svg.TEXT_COLOURS.items()},
    pens={pen: _ON_DARK[colour] for pen, colour in svg.PEN_COLOURS.items()},
    shades={shade: _ON_DARK[colour] for shade, colour in svg.SHADE_COLOURS.items()},
)


def theme_of(palette: QPalette) -> Theme:
    """The theme that a widget is in."""
    return DARK if palette.color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT
