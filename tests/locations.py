"""Folders of the checkout that tests read."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
SCORER = ROOT / "benchmarks" / "score.py"
CASES = ROOT / "tests" / "cases"
