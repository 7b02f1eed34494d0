"""CoNLL-U. HEAD follows the steps' head children; DEPS holds the predicate-argument structure."""

from ccgforge.ccg.category import PUNCTUATION
from ccgforge.ccg.dependencies import KIND_NAMES
from ccgforge.ccg.derivation import Derivation
from ccgforge.formats.format import Format
from ccgforge.formats.steps import exported_spans
from ccgforge.model.settings import Settings
from ccgforge.sentence import Result


def _governors(derivation: Derivation) -> dict[int, int]:
    """The governor of each word but the root. Words count from 1."""
    heads: dict[Derivation, int] = {}
    governors = {}
    for node, (_, end) in exported_spans(derivation).items():
        heads[node] = heads[node.children[node.head]] if node.children else end
        if len(node.children) == 2:
            governors[heads[node.children[1 - node.head]]] = heads[node]
    return governors


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    governors = _governors(derivation)
    edges: dict[int, list[str]] = {}
    for argument, functor, slot, kind in sorted(result.dependencies):
        label = f"arg{slot}:{KIND_NAMES[kind]}" if kind else f"arg{slot}"
        edges.setdefault(argument + 1, []).append(f"{functor + 1}:{label}")
    lines = [f"# sent_id = {result.sentence.id}", f"# text = {derivation.text()}"]
    for number, leaf in enumerate(derivation.leaves(), 1):
        head = governors.get(number, 0)
        relation = "root" if not head else "punct" if leaf.category in PUNCTUATION else "dep"
        graph = "|".join(edges.get(number, "_"))
        lines.append(
            f"{number}\t{leaf.word}\t_\t_\t{leaf.tag}\t_\t{head}\t{relation}\t{graph}"
            f"\tCat={leaf.category}"
        )
    return "\n".join(lines) + "\n\n"


CONLLU = Format("conllu", "dependencies and categories as CoNLL-U", "CONLLU", ".conllu", _sentence)
