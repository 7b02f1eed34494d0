"""The start of both programs in the desktop bundle. Which one runs depends on its name."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    # A worker process is this same program, started with other arguments.
    multiprocessing.freeze_support()
    if Path(sys.executable).stem == "ccgforge":
        from ccgforge.cli import main
    else:
        from ccgforge_editor.main import main
    main()
