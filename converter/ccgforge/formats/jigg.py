"""Jigg's XML, which ccg2lambda reads."""

from lxml import etree

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.candc import (
    OUTSIDE,
    XML_DECLARATION,
    candc_category,
    candc_rule,
    xml_lines,
)
from ccgforge.formats.format import Format
from ccgforge.formats.steps import exported_spans
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.lemmas import lemma


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    prefix = "s" + result.sentence.id.last_part
    sentence = etree.Element("sentence", {"id": prefix, "source": result.sentence.id})
    tokens = etree.SubElement(sentence, "tokens")
    ccg = etree.SubElement(sentence, "ccg", {"id": f"{prefix}_ccg0", "root": f"{prefix}_sp0"})
    spans = exported_spans(derivation)
    ids = {node: f"{prefix}_sp{number}" for number, node in enumerate(derivation.walk())}
    for node, id in ids.items():
        begin, end = map(str, spans[node])
        category = candc_category(node.category).text.replace("]", "=true]")
        span = etree.SubElement(ccg, "span", id=id, begin=begin, end=end, category=category)
        if node is derivation:
            span.set("root", "true")
        if node.children:
            span.set("child", " ".join(ids[child] for child in node.children))
            span.set("rule", candc_rule(node, settings))
        else:
            span.set("terminal", f"{prefix}_{begin}")
            attributes = {"id": f"{prefix}_{begin}", "start": begin, "span": "1"}
            attributes |= {"surf": node.word, "base": lemma(node.word, node.tag), "pos": node.tag}
            attributes |= {"chunk": OUTSIDE, "entity": OUTSIDE, "cat": node.category.text}
            etree.SubElement(tokens, "token", attributes)
    return xml_lines(sentence)


JIGG_XML = Format(
    "jigg-xml",
    "Jigg's XML, for ccg2lambda",
    "JIGG",
    ".jigg.xml",
    _sentence,
    opening=lambda name, section: f"{XML_DECLARATION}<root>\n<document>\n<sentences>\n",
    tail="</sentences>\n</document>\n</root>\n",
)
