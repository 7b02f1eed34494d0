r"""The names that the C&C parser gives rules and categories, and its XML.

C&C has no [conj]: a conjunction with its right conjunct is X\X, which applies to the left one.
"""

from lxml import etree

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.steps import exported_spans
from ccgforge.syntax.ccg.category import BACKWARD, PUNCTUATION, Category, functor
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import Schema, rule_of
from ccgforge.syntax.penn.lemmas import lemma

XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
# ccgforge has no chunker or entity tagger, so every word is outside.
OUTSIDE = "O"


def candc_category(category: Category) -> Category:
    return functor(category.plain, BACKWARD, category.plain) if category.conj else category


def candc_rule(node: Derivation, settings: Settings) -> str:
    rule = rule_of(node, settings)
    if len(node.children) == 1:
        return "tr" if rule and rule.schema is Schema.RAISING else "lex"
    if rule is None:
        return "other"
    direction = "fb"[rule.primary]
    match rule.schema:
        case Schema.APPLICATION:
            return f"{direction}a"
        case Schema.COMPOSITION:
            return ("g" if rule.degree > 1 else "") + direction + ("x" if rule.crossed else "c")
        case Schema.SUBSTITUTION:
            return direction + ("xs" if rule.crossed else "s")
        case Schema.COORDINATION:
            return "ba"
        case Schema.CONJUNCTION | Schema.UNLIKE | Schema.GAPPING:
            return "conj"
    side = "rl"[rule.primary]
    if node.category is node.children[rule.primary].category:
        return f"{side}p"
    return f"{side}tc" if node.children[1 - rule.primary].category in PUNCTUATION else "other"


def xml_lines(element: etree._Element) -> str:
    return etree.tostring(element, encoding="unicode", pretty_print=True)


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    id = result.sentence.id
    root = etree.Element("ccg", {"sentence": id.last_part, "id": id})
    spans = exported_spans(derivation)
    parents = {derivation: root}
    for node in derivation.walk():
        category = candc_category(node.category).text
        if node.children:
            attributes = {"type": candc_rule(node, settings), "cat": category}
            step = etree.SubElement(parents[node], "rule", attributes)
            parents |= dict.fromkeys(node.children, step)
        else:
            attributes = {"start": str(spans[node][0]), "span": "1", "word": node.word}
            attributes |= {"lemma": lemma(node.word, node.tag), "pos": node.tag}
            attributes |= {"chunk": OUTSIDE, "entity": OUTSIDE, "cat": category}
            etree.SubElement(parents[node], "lf", attributes)
    return xml_lines(root)


CANDC_XML = Format(
    "candc-xml",
    "the C&C parser's XML",
    "CANDC",
    ".xml",
    _sentence,
    opening=lambda name, section: f"{XML_DECLARATION}<candc>\n",
    tail="</candc>\n",
)
