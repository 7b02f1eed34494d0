"""GraphML: one graph to a file, since most readers load only the first."""

from lxml import etree

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.candc import XML_DECLARATION, xml_lines
from ccgforge.formats.format import Format
from ccgforge.syntax.ccg.dependencies import KIND_NAMES
from ccgforge.syntax.ccg.derivation import Derivation

_HEAD = f"""{XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="sentence" for="node" attr.name="sentence" attr.type="string"/>
<key id="position" for="node" attr.name="position" attr.type="int"/>
<key id="word" for="node" attr.name="word" attr.type="string"/>
<key id="tag" for="node" attr.name="tag" attr.type="string"/>
<key id="category" for="node" attr.name="category" attr.type="string"/>
<key id="slot" for="edge" attr.name="slot" attr.type="int"/>
<key id="kind" for="edge" attr.name="kind" attr.type="string"/>
<graph edgedefault="directed">
"""


def _element(name: str, attributes: dict[str, str], **data: object) -> str:
    element = etree.Element(name, attributes)
    for key, value in data.items():
        etree.SubElement(element, "data", key=key).text = str(value)
    return xml_lines(element)


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    id = result.sentence.id
    parts = []
    for n, leaf in enumerate(derivation.leaves()):
        data = {"word": leaf.word, "tag": leaf.tag, "category": leaf.category}
        parts.append(_element("node", {"id": f"{id}:{n}"}, sentence=id, position=n, **data))
    for argument, functor, slot, kind in result.dependencies:
        ends = {"source": f"{id}:{functor}", "target": f"{id}:{argument}"}
        parts.append(_element("edge", ends, slot=slot, kind=KIND_NAMES[kind]))
    return "".join(parts)


GRAPHML = Format(
    "graphml",
    "dependency graphs, for NetworkX and Gephi",
    "GRAPHML",
    ".graphml",
    _sentence,
    opening=lambda name, section: _HEAD,
    tail="</graph>\n</graphml>\n",
)
