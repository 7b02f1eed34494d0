"""Which category a Penn node gets: the pattern rules of gcg-categories.toml, and clause types."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ccgforge.convert.gcg.adjustments import QUOTATION
from ccgforge.convert.gcg.category import GcgCategory, N, S, category, parse_category
from ccgforge.convert.gcg.preparation import RELATIVIZER, WhClauseKind, wh_clause_kind, wh_phrase_of
from ccgforge.convert.trees.heads import head_of
from ccgforge.convert.trees.labels import CLAUSES, VERBS, is_formula, null_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.provenance import declare, declare_from_table
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.patterns.pattern import Pattern
from ccgforge.syntax.patterns.penn import PennView
from ccgforge.syntax.penn.tree import Role, Tree

TABLE = "gcg-categories"
QUESTIONS = ("verb", "marker", "phrase", "argument", "modifier")
VERBAL = CLAUSES | {"VP", "SBAR"}
_TRANSPARENT = frozenset(("PRN", "FRAG", "UCP"))
_TRACE = declare("gcg-clausal-trace", "", "The trace of a fronted clause stands for an utterance")


class CategoryChoice(NamedTuple):
    """A category, and the names of the rules that chose it."""

    category: GcgCategory
    why: tuple[str, ...]


class NoCategoryError(Exception):
    """The error for a node when every rule that could give it a category is switched off."""

    def __init__(self, node: Tree) -> None:
        self.node = node


@lru_cache(maxsize=16)
def pattern_rules(settings: Settings) -> dict[str, list[tuple[Pattern, CategoryChoice]]]:
    """The rules for each question in the order in which they are tried, without disabled ones."""
    bundled, table = DEFAULTS.table(TABLE), settings.table(TABLE)
    rules: dict[str, list[tuple[Pattern, CategoryChoice]]] = {
        question: [] for question in QUESTIONS
    }
    for key in sorted(table, key=bundled.__contains__):
        entry, name = table[key], f"gcg-{key}"
        fields = [entry.get(f) if isinstance(entry, dict) else None for f in ("match", "category")]
        if not all(isinstance(field, str) for field in fields) or entry.get("for") not in QUESTIONS:
            raise CcgforgeError(
                f"the rule {key} of the table {TABLE} needs a `match`, a `category` and a `for`, "
                f"which is one of {', '.join(QUESTIONS)}"
            )
        try:
            pattern = Pattern(entry["match"], PennView.ATTRIBUTES)
            chosen = parse_category(entry["category"])
        except CcgforgeError as error:
            raise CcgforgeError(f"the rule {key} of the table {TABLE}: {error}") from error
        declare_from_table(name, str(entry.get("says", key)))
        if name not in settings.disabled:
            rules[entry["for"]].append((pattern, CategoryChoice(chosen, (name,))))
    return rules


class CategoryChooser:
    """A chooser of local categories for one prepared tree. Gaps are added as they are met."""

    def __init__(self, root: Tree, fillers: dict[int, Tree], settings: Settings) -> None:
        self._view = PennView(root)
        self._fillers = fillers
        self._rules = pattern_rules(settings)
        self._own: dict[Tree, CategoryChoice] = {}

    def own(self, node: Tree) -> CategoryChoice:
        """The category that a node has by itself, whatever its role in its parent."""
        if node not in self._own:
            self._own[node] = self._find_own(node) or self._required_match("phrase", node)
        return self._own[node]

    def argument(self, node: Tree) -> CategoryChoice:
        if node.is_wordless and node.label in VERBAL and "SBJ" not in node.tags:
            return self.own(node)
        return self._first_match("argument", node) or self.own(node)

    def modifier(self, node: Tree) -> CategoryChoice:
        return self._required_match("modifier", node)

    def is_verbal(self, node: Tree) -> bool:
        """Whether a node has the category of a verb or a complementizer, wherever it stands."""
        while node.label in _TRANSPARENT and node.children:
            node = head_of(node)
        if (
            node.label == "SBAR"
            and wh_phrase_of(node)
            and wh_clause_kind(node) is WhClauseKind.FREE
        ):
            return False
        return node.label in VERBAL and self.own(node).category.primitive != "R"

    def _first_match(self, question: str, node: Tree) -> CategoryChoice | None:
        seen = self._view.node_of[id(node)]
        return next((c for pattern, c in self._rules[question] if pattern.match(seen)), None)

    def _required_match(self, question: str, node: Tree) -> CategoryChoice:
        if (choice := self._first_match(question, node)) is None:
            raise NoCategoryError(node)
        return choice

    def _find_own(self, node: Tree) -> CategoryChoice | None:
        if _is_verb(node) and node.label != "TO":
            form, why = self._required_match("verb", node)
            return CategoryChoice(form.taking("a", N), why)
        if not node.children:
            return None
        if node.is_wordless:
            return self._trace(node) if node.label in (*VERBAL, "FRAG") else None
        head = head_of(node)
        if node.label in _TRANSPARENT or (head.role is Role.CONJUNCT and node.label in VERBAL):
            return self.own(head)
        if node.label == "SBAR":
            return self._subordinate(node, head)
        return self._clause(node, head) if node.label in VERBAL else None

    def _trace(self, node: Tree) -> CategoryChoice:
        null = null_of(node)
        filler = self._fillers.get(null.index) if null else None
        if null is None or filler is None or filler.is_wordless or filler in node.ancestors():
            return CategoryChoice(S, (_TRACE,))
        is_shared = null.word == "*RNR*" and QUOTATION not in node.tags
        if node.label == "VP" or is_shared or filler.label.startswith("WH"):
            return self.own(filler)
        return CategoryChoice(S, (_TRACE,))

    def _clause(self, node: Tree, head: Tree) -> CategoryChoice:
        """A clause has the form of its verb, and lacks a subject unless it has one."""
        if head.label == "TO":
            form, why = self._required_match("verb", head)
            own = form.taking("a", N)
        else:
            own, why = self.argument(head) if "PRD" in head.tags else self.own(head)
        arguments = [child for child in node.children if child.role is Role.COMPLEMENT]
        has_subject = node.label != "VP" and any(
            "SBJ" in child.tags or (node.label in ("SINV", "SQ") and child.label == "NP")
            for child in arguments
        )
        if head.label not in VERBAL and not _is_verb(head):
            clause = next((child for child in arguments if child.label in CLAUSES), None)
            if clause is not None and not has_subject:
                return self.own(clause)
            if has_subject or node.label == "VP":
                own = category("A").taking("a", N)
        return CategoryChoice(category(own.primitive) if has_subject else own, why)

    def _subordinate(self, node: Tree, head: Tree) -> CategoryChoice | None:
        wh = wh_phrase_of(node)
        if wh is not None and wh_clause_kind(node) is WhClauseKind.FREE:
            return self.own(wh)
        if wh is not None and RELATIVIZER in wh.tags:
            return self._first_match("marker", wh) or self.own(head)
        if head.label in (*VERBAL, "FRAG"):
            return self.own(head)
        clause = next((c for c in node.children if c.role is Role.COMPLEMENT), None)
        if clause is not None and "Q" in head.tags:
            return self.own(clause)
        return self._first_match("marker", head)


def _is_verb(node: Tree) -> bool:
    """The sign of a formula counts as one."""
    phrase = node.parent
    return node.label in VERBS or bool(phrase and is_formula(phrase) and phrase.children[0] is node)
