"""Commands whose modules are imported on first use, so that the editor starts sooner."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ccgforge_editor.window import Window

if TYPE_CHECKING:
    from ccgforge_editor.commands.releasing import Releaser


def export(window: Window) -> None:
    from ccgforge_editor.commands.exporting import Exporter

    window.controller(Exporter).ask()


def releaser(window: Window) -> Releaser:
    from ccgforge_editor.commands.releasing import Releaser

    return window.controller(Releaser)


def choose_picture(window: Window, saves: bool) -> None:
    from ccgforge_editor.commands import pictures

    pictures.choose_picture(window, saves)


def rule_effects(window: Window) -> None:
    from ccgforge_editor.commands.rule_effects import RuleEffects

    window.controller(RuleEffects).ask()
