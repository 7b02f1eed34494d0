"""The table of signatures is the one place that says what an operation is."""

import ast
from pathlib import Path

import pytest
from lxml import etree

import ccgforge
import ccgforge_editor
from ccgforge.core.signatures import SIGNATURES, Kind, Layer
from ccgforge.corpus.patches.patch import FORMAT_VERSION
from ccgforge.corpus.patches.patch_reader import schema_path

RELAX_NG = "http://relaxng.org/ns/structure/1.0"
ADDRESS = '<ref name="address"/>'
CONTENT = {
    **dict.fromkeys((Kind.NODE, Kind.SPAN, Kind.POSITION), ADDRESS),
    **dict.fromkeys((Kind.SPELLING, Kind.LABEL, Kind.CATEGORY), '<ref name="symbol"/>'),
    Kind.NODE_OR_NONE: f"<choice>{ADDRESS}<value>none</value></choice>",
    Kind.COUNT: '<ref name="number"/>',
    Kind.TEXT: "<text/>",
}
# These carry operations out one by one, or read a format whose operations are fixed for good.
MAY_COMPARE_NAMES = {
    "core/word_edits.py",
    "syntax/ccg/chart/constraints.py",
    "syntax/patterns/likeness.py",
    "corpus/patches/migrations.py",
}


def element_for(name):
    """The element that the schema must have for an operation."""
    lines = []
    for parameter in SIGNATURES[name].parameters:
        values = "".join(f"<value>{each}</value>" for each in parameter.choices)
        content = f"<choice>{values}</choice>" if values else CONTENT[parameter.kind]
        line = f'<attribute name="{parameter.name}">{content}</attribute>'
        lines.append(f"<optional>{line}</optional>" if parameter.optional else line)
    if SIGNATURES[name].approves:
        lines.append('<ref name="accepted-result"/>')
    return "\n  ".join((f'<element name="{name}">', *lines, '<ref name="stamp"/>')) + "\n</element>"


def test_the_schema_has_exactly_the_operations_of_the_table():
    schema = etree.parse(schema_path(FORMAT_VERSION))
    elements = schema.xpath("//r:define[@name='operation']//r:element", namespaces={"r": RELAX_NG})
    declared = {each.get("name"): etree.tostring(each, encoding="unicode") for each in elements}
    for name in SIGNATURES:
        found = declared.pop(name, "").replace(f' xmlns="{RELAX_NG}"', "")
        assert found.split() == element_for(name).split(), f"the schema needs\n{element_for(name)}"
    assert not declared


@pytest.mark.parametrize("name", SIGNATURES)
def test_an_operations_properties_fit_together(name):
    each = SIGNATURES[name]
    assert each.approves + each.excludes + each.pins + each.is_remark == (
        each.layer is Layer.REVIEW
    )
    assert each.is_remark or not (each.postpones or each.settles_doubt)
    assert each.layer is Layer.TREE or not (each.edits_words or each.makes_node)
    assert each.is_ccg_only or each.layer is not Layer.CONSTRAINT
    assert each.layer is Layer.REVIEW or each.parameters[0].kind.is_address
    each.wording.format(*each.parameters)


def compares_an_operations_name(node):
    if not isinstance(node, ast.Compare) or getattr(node.left, "attr", "") != "name":
        return False
    if ast.unparse(node.left) == "parameter.name":
        return False
    right = node.comparators[0]
    values = [getattr(each, "value", None) for each in getattr(right, "elts", [right])]
    return any(value in SIGNATURES for value in values)


def test_code_asks_the_signature_and_not_the_name():
    found = [
        f"{path}:{node.lineno}"
        for root in (Path(each.__file__).parent for each in (ccgforge, ccgforge_editor))
        for path in root.rglob("*.py")
        if path.relative_to(root).as_posix() not in MAY_COMPARE_NAMES
        and ".name " in (text := path.read_text(encoding="utf-8"))
        for node in ast.walk(ast.parse(text))
        if compares_an_operations_name(node)
    ]
    assert not found
