import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["CCGFORGE_CACHE"] = "off"
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder with the licensed corpora, reference files and scorer."""
    folder = os.environ.get("CCGFORGE_DATA")
    if not folder:
        pytest.skip("set CCGFORGE_DATA to the folder that holds corpora/, reference/ and tools/")
    return Path(folder).resolve()
