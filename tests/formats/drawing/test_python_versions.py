"""From 3.12 on, `sum` adds floats more exactly. No drawing may depend on which way it does."""

import builtins
import math
import operator
from functools import reduce

from ccgforge.formats.drawing.figure import estimate_width
from ccgforge_resources import SAMPLE
from project import files_of, run


def naive_sum(numbers, start=0):
    return reduce(operator.add, numbers, start)


def exact_sum(numbers, start=0):
    numbers = list(numbers)
    has_floats = any(isinstance(each, float) for each in numbers)
    return math.fsum([start, *numbers]) if has_floats else naive_sum(numbers, start)


def test_an_html_export_has_the_same_bytes(tmp_path, monkeypatch):
    for add in (naive_sum, exact_sum):
        monkeypatch.setattr(builtins, "sum", add)
        estimate_width.cache_clear()
        run("convert", SAMPLE, "-o", tmp_path / add.__name__, "--format", "html", "--jobs", "1")
    assert files_of(tmp_path / "naive_sum") == files_of(tmp_path / "exact_sum")
