"""JSON, one object to a line, with all that is known of a sentence."""

import json

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.originals import word_offsets
from ccgforge.formats.steps import exported_spans
from ccgforge.syntax.ccg.coindexation import indexed_category
from ccgforge.syntax.ccg.dependencies import KIND_NAMES
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import rule_of


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    spans = exported_spans(derivation)
    numbers = {node: number for number, node in enumerate(derivation.walk())}
    nodes = []
    for node in numbers:
        entry: dict[str, object] = {"category": node.category.text, "span": spans[node]}
        if node.children:
            rule = rule_of(node, settings)
            children = [numbers[child] for child in node.children]
            entry |= {"rule": rule and rule.name, "head": node.head, "children": children}
        nodes.append(entry)
    words: list[dict[str, object]] = [
        {
            "word": leaf.word,
            "tag": leaf.tag,
            "original_tag": leaf.original_tag,
            "category": leaf.category.text,
            "indexed": indexed_category(leaf, settings),
            "source_position": result.sentence.word_edits.extent(leaf.start).start.word,
        }
        for leaf in derivation.leaves()
    ]
    for word, offsets in zip(words, word_offsets(result), strict=False):
        word["offsets"] = offsets
    original = result.sentence.original
    record = {
        "id": result.sentence.id,
        "status": result.status.value,
        "flags": result.flags,
        **({"text": original.text, "offsets": original.offsets} if original else {}),
        "words": words,
        "nodes": nodes,
        "dependencies": [d._asdict() | {"kind": KIND_NAMES[d.kind]} for d in result.dependencies],
    }
    return json.dumps(record, ensure_ascii=False) + "\n"


JSON = Format("json", "words, steps and dependencies as JSON Lines", "JSON", ".jsonl", _sentence)
