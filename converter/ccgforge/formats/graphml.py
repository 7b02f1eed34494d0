"""GraphML: one graph to a file, since most readers load only the first.

It joins the graphs that `Result.to_networkx` gives. networkx's own writer needs a whole file's
graph at once, whereas workers write a file a few sentences at a time.
"""

from lxml import etree

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.candc import XML_DECLARATION, xml_lines
from ccgforge.formats.format import Format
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


def _element(name: str, attributes: dict[str, str], data: dict[str, object]) -> str:
    element = etree.Element(name, attributes)
    for key, value in data.items():
        etree.SubElement(element, "data", key=key).text = str(value)
    return xml_lines(element)


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    id, graph = result.sentence.id, result.to_networkx()
    nodes = [_element("node", {"id": f"{id}:{n}"}, data) for n, data in graph.nodes(data=True)]
    edges = [
        _element("edge", {"source": f"{id}:{functor}", "target": f"{id}:{argument}"}, data)
        for functor, argument, data in graph.edges(data=True)
    ]
    return "".join(nodes + edges)


GRAPHML = Format(
    "graphml",
    "dependency graphs, for NetworkX and Gephi",
    "GRAPHML",
    ".graphml",
    _sentence,
    opening=lambda name, section: _HEAD,
    tail="</graph>\n</graphml>\n",
)
