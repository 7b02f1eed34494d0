import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

from ccgforge.corpus.index import patched_chunks

os.environ["CCGFORGE_CACHE"] = "off"
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Thousands of tests and their modules last until exit. The collector need not look at them."""
    gc.freeze()
    gc.set_threshold(30_000, 20, 50)


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder with the licensed corpora and reference files."""
    folder = os.environ.get("CCGFORGE_DATA")
    if not folder:
        pytest.skip("set CCGFORGE_DATA to the folder that holds corpora/ and reference/")
    return Path(folder).resolve()


@pytest.fixture
def converted(monkeypatch):
    """The ids of the sentences that a scan converted, rather than read from the cache."""
    ids, replay = [], patched_chunks.replay

    def recording(sentence, *rest):
        ids.append(sentence.id)
        return replay(sentence, *rest)

    monkeypatch.setattr(patched_chunks, "replay", recording)
    return ids


@pytest.fixture
def believer(monkeypatch, tmp_path):
    """Questions come from this model, with round weights."""
    from believer import Believer, calibration

    yield Believer(monkeypatch, tmp_path)
    calibration.weights.cache_clear()
