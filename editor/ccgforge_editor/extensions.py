"""The parts that add their own actions and panels to the window.

Each is a function of the window, called once before any corpus is open. It has:

- `window.add_action(Action(...))` for a menu entry, a key and a line in the palette;
- `window.add_panel(panel)` and `window.show_panel(title)` for a tab under the trees;
- `window.show_list(name, ids)` to make some sentences the queue;
- `window.document.change_many(text, ids, call)` for one undo step over many sentences;
- `window.ask(Question(...))`, `window.say(text)`, and `Job` for work in the background.
"""

from collections.abc import Callable

from ccgforge_editor.commands import grammars
from ccgforge_editor.panels.corpus import statistics
from ccgforge_editor.panels.corpus.install import install
from ccgforge_editor.window import Window

EXTENSIONS: tuple[Callable[[Window], None], ...] = (install, statistics.install, grammars.install)
