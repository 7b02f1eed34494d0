"""Choosing the workspace's profile, and seeing a sentence under both."""

from functools import partial

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.profiles import DESCRIPTIONS
from ccgforge_editor.commands.files import show_workspace
from ccgforge_editor.commands.selected import require_no_open_choice
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.versions import under_both_profiles
from ccgforge_editor.state.view_content import Pair
from ccgforge_editor.window import Window


def choose(window: Window) -> None:
    now = window.document.workspace.settings.profile
    choices = [
        Choice(
            name, text, run=partial(take, window, name), note="as it is now" if name == now else ""
        )
        for name, text in DESCRIPTIONS.items()
    ]
    window.ask(Prompt("Profile of this workspace", choices, numbered=True))


def take(window: Window, profile: str) -> None:
    document = window.document
    is_other = profile != document.workspace.settings.profile
    document.workspace.set_profile(profile)
    window.needs_profile = False
    if is_other:
        show_workspace(window, document.workspace, document.id)
    window.say(f"The profile is {profile}. Corrections made under another one apply here too.")


def toggle_comparison(window: Window) -> None:
    """Start or stop showing each sentence under both profiles, side by side."""
    document = window.document

    def both() -> Pair | None:
        if not document.grammar.is_annotated:
            return None
        return under_both_profiles(document.outcome, document.workspace.settings)

    require_no_open_choice(window)
    if window.panes.is_comparing:
        window.panes.compare(False)
    elif document.result.sentence.tree is None:
        raise CcgforgeError("A profile converts Penn trees, and this sentence has none.")
    else:
        window.panes.compare(True, both)
