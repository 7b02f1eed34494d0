"""The data that ships with ccgforge: rule tables, the patch schema and the sample corpus."""

from pathlib import Path

ROOT = Path(__file__).parent
TABLES = ROOT / "tables"
COUNTS = ROOT / "counts"
SCHEMAS = ROOT / "schema"
SAMPLE = ROOT / "sample"
MODEL = ROOT / "model"
