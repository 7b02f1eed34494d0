"""Icons, by their Phosphor names."""

from PySide6.QtGui import QIcon


def icon(name: str, colour: str) -> QIcon:
    import qtawesome  # It binds to whichever Qt is loaded, so it comes after PySide6.

    return QIcon(qtawesome.icon(f"ph.{name}", color=colour))
