"""The one table of operations: how each is written, and all that other code may ask about it.

Code reads a property of `operation.signature`. Only the modules that carry operations out, one by
one, compare their names. If a new operation differs in a way that no field says, add a field.
"""

from dataclasses import KW_ONLY, dataclass
from enum import Enum, IntEnum, auto

NULL_ELEMENTS = ("*T*", "*", "0", "*RNR*", "*ICH*", "*EXP*", "*?*", "*U*", "*NOT*", "*PPA*")


class Layer(IntEnum):
    """Where an operation enters the pipeline. An earlier layer outlives more converter changes.

    `REVIEW` is last: its operations are on record, and no step of the conversion applies them.
    """

    TREE = auto()
    DECISION = auto()
    CONSTRAINT = auto()
    LINK = auto()
    REVIEW = auto()


class Kind(Enum):
    """What an operation's argument holds."""

    NODE = auto()
    NODE_OR_NONE = auto()
    SPAN = auto()
    POSITION = auto()
    COUNT = auto()
    SPELLING = auto()
    LABEL = auto()
    CATEGORY = auto()
    CHOICE = auto()
    TEXT = auto()

    @property
    def is_address(self) -> bool:
        return self in (Kind.NODE, Kind.NODE_OR_NONE, Kind.SPAN)


class Attribute(Enum):
    """What an operation can set on a word, a node or the sentence."""

    SPELLING = auto()
    TAG = auto()
    LABEL = auto()
    ROLE = auto()
    CATEGORY = auto()
    INDICES = auto()
    NOTE = auto()


@dataclass(frozen=True, slots=True)
class Parameter:
    """One argument of an operation. Its `name` is that of the attribute in a patch file."""

    name: str
    kind: Kind
    choices: tuple[str, ...] = ()
    optional: bool = False


@dataclass(frozen=True, slots=True)
class Signature:
    """What an operation is: its layer, its line of help, its parameters and its properties."""

    layer: Layer
    summary: str
    parameters: tuple[Parameter, ...] = ()
    _: KW_ONLY

    # What it does to the sentence.
    sets: Attribute | None = None
    """What its value replaces. A patch records the old tag, label, role or category as `was`."""
    edits_words: bool = False
    """It changes the words, before any other operation applies."""
    makes_node: bool = False
    """Later operations can address the node that it makes as `+N`."""
    applies_to_each_part: bool = False
    """If its word is split later, it applies to every part and not only to the first."""
    applies_after_preprocessing: bool = False
    """It can also name a node that a preprocessing rule made."""
    settles_proposal: bool = False
    """With it, a gapping derivation no longer waits for approval."""
    is_ccg_only: bool = False
    """Other grammars pass over it."""

    # What it says in a review, and so what a merge does with it.
    approves: bool = False
    """It is the verdict that the result is right. The next correction or exclusion ends it."""
    excludes: bool = False
    """It is the verdict that the sentence stays out of exports."""
    pins: bool = False
    """It makes the stored derivation the base, in place of all the operations before it."""
    is_remark: bool = False
    """It leaves the result and its status alone, so it never conflicts, and a merge keeps it."""
    postpones: bool = False
    """It is a remark that holds until a verdict, or until a merge brings in someone's decision."""
    settles_doubt: bool = False
    """It is a remark that answers the doubts of one kind about its words."""
    is_statement: bool = False
    """It says what the annotator meant. The operations that bring it about follow it."""

    # How it is offered.
    wording: str = ""
    """How a fix describes it, with `{0}` for the first argument. By default, as it is typed."""
    cost: float = 0.0
    """How far a fix with it departs from the tree, in nats. A decision leaves the tree as it is,
    and annotators get words' tags and phrases' heads right more often than brackets."""
    is_repeatable: bool = True
    """The editor may look for other places that need the same correction."""

    @property
    def is_correction(self) -> bool:
        """Whether it shapes the derivation."""
        return self.layer is not Layer.REVIEW or self.pins

    @property
    def can_solve_statement(self) -> bool:
        """Whether it can be a part of a statement's solution."""
        return self.layer is not Layer.REVIEW

    @property
    def is_verdict(self) -> bool:
        """Whether it decides the sentence's status. The last verdict counts."""
        return self.approves or self.excludes

    @property
    def is_comment(self) -> bool:
        """Whether it is a remark that says nothing about the analysis."""
        return self.is_remark and not self.settles_doubt

    @property
    def chooses_result(self) -> bool:
        """Whether it can choose between a patch's stored result and today's."""
        return self.approves or self.pins


def _choice(*choices: str) -> Parameter:
    return Parameter("value", Kind.CHOICE, choices)


_NODE = Parameter("node", Kind.NODE)
_SPAN = Parameter("span", Kind.SPAN)
_WORD = Parameter("word", Kind.SPAN)
_TARGET = Parameter("target", Kind.NODE)
_TARGET_OR_NONE = Parameter("target", Kind.NODE_OR_NONE)
_LABEL = Parameter("value", Kind.LABEL)
_CATEGORY = Parameter("value", Kind.CATEGORY)

# fmt: off
SIGNATURES: dict[str, Signature] = {
    "split": Signature(
        Layer.TREE, "Split a word after this many characters. The parts of word 7 are 7.1 and 7.2",
        (_WORD, Parameter("after", Kind.COUNT)), edits_words=True, is_repeatable=False),
    "join": Signature(
        Layer.TREE, "Make one word of several", (_SPAN,), edits_words=True, is_repeatable=False),
    "respell": Signature(
        Layer.TREE, "Give a word another spelling", (_WORD, Parameter("text", Kind.SPELLING)),
        sets=Attribute.SPELLING, edits_words=True, is_repeatable=False),
    "tag": Signature(
        Layer.TREE, "Give a word another part-of-speech tag", (_NODE, _LABEL),
        sets=Attribute.TAG, applies_to_each_part=True, wording="tag {0} as {1}", cost=4.0),
    "label": Signature(
        Layer.TREE, "Give a phrase another label and function tags, as in PP-CLR", (_NODE, _LABEL),
        sets=Attribute.LABEL, wording="label {0} as {1}", cost=2.0),
    "wrap": Signature(
        Layer.TREE, "Put the sisters from one node to another under a new phrase",
        (_NODE, Parameter("last", Kind.NODE), _LABEL),
        makes_node=True, wording="bracket the words from {0} to {1} as {2}", cost=2.0),
    "unwrap": Signature(
        Layer.TREE, "Remove a phrase and keep its children", (_NODE,),
        wording="remove the bracket around {0}", cost=2.5),
    "attach": Signature(
        Layer.TREE, "Make a node a child of another phrase", (_NODE, _TARGET),
        applies_to_each_part=True, wording="attach {0} to {1}", cost=2.0),
    "add-null": Signature(
        Layer.TREE,
        "Add a phrase that holds a null element to a node, after the given word (0: before all)",
        (_NODE, Parameter("after", Kind.POSITION), Parameter("label", Kind.LABEL),
         _choice(*NULL_ELEMENTS)),
        makes_node=True, wording="add an empty {2} to {0}", cost=2.0, is_repeatable=False),
    "remove-null": Signature(
        Layer.TREE, "Remove a node that has no words", (_NODE,), wording="remove {0}", cost=2.5),
    "coindex": Signature(
        Layer.TREE, "Link a null element to its filler, or to none", (_NODE, _TARGET_OR_NONE),
        wording="link {0} to {1}", cost=2.0),

    "role": Signature(
        Layer.DECISION, "Make a node a complement or an adjunct",
        (_NODE, _choice("complement", "adjunct")), sets=Attribute.ROLE, applies_to_each_part=True,
        applies_after_preprocessing=True, wording="take {0} as {1}", cost=1.5),
    "head": Signature(
        Layer.DECISION, "Make a node the head of its parent", (_NODE,),
        applies_after_preprocessing=True, wording="make {0} the head of its phrase", cost=4.0),
    "coordination": Signature(
        Layer.DECISION,
        "Take a phrase's children as conjuncts, or the later ones as appositives of the first",
        (_NODE, _choice("coordination", "apposition")), wording="take {0} as {1}", cost=1.5),
    "unlike": Signature(
        Layer.DECISION, "Choose the category of an unlike coordination", (_NODE, _CATEGORY),
        sets=Attribute.CATEGORY, applies_after_preprocessing=True, is_ccg_only=True,
        wording="coordinate {0} as {1}", cost=1.5),
    "align": Signature(
        Layer.DECISION, "Pair a gapping remnant with its correlate, or with none",
        (_NODE, _TARGET_OR_NONE),
        settles_proposal=True, is_ccg_only=True, wording="pair {0} with {1}", cost=1.5),
    "controller": Signature(
        Layer.DECISION, "Choose the noun phrase that a subjectless clause takes as its subject",
        (_NODE, _TARGET)),

    "category": Signature(
        Layer.CONSTRAINT, "Give a word or span a category", (_SPAN, _CATEGORY),
        sets=Attribute.CATEGORY, is_ccg_only=True, wording="parse {0} as {1}"),
    "bracket": Signature(
        Layer.CONSTRAINT, "Require or forbid a span as a constituent",
        (_SPAN, _choice("wanted", "forbidden")), is_ccg_only=True, wording="bracket {0}"),
    "rule": Signature(
        Layer.CONSTRAINT, "Require the rule that builds a span", (_SPAN, _LABEL), is_ccg_only=True),
    "step-head": Signature(
        Layer.CONSTRAINT, "Choose the head child of a step", (_SPAN, _choice("left", "right")),
        is_ccg_only=True),
    "indices": Signature(
        Layer.CONSTRAINT, "Give a word its co-indexation, as an indexed category",
        (_SPAN, _CATEGORY), sets=Attribute.INDICES, is_ccg_only=True),
    "pair": Signature(
        Layer.CONSTRAINT, "Pair a gapping remnant with its correlate, where there is no Penn tree",
        (_SPAN, Parameter("correlate", Kind.SPAN)), is_ccg_only=True, is_repeatable=False,
        wording="pair {0} with {1}"),

    "fill": Signature(
        Layer.LINK, "Name the word that fills a slot which the derivation leaves open or guesses",
        (_WORD, Parameter("slot", Kind.COUNT), Parameter("argument", Kind.NODE_OR_NONE)),
        is_ccg_only=True, is_repeatable=False, wording="understand {2} as argument {1} of {0}"),

    "approve": Signature(
        Layer.REVIEW, "Accept the derivation",
        approves=True, wording="accept the gapping that is then proposed"),
    "exclude": Signature(Layer.REVIEW, "Leave the sentence out of exports", excludes=True),
    "later": Signature(
        Layer.REVIEW, "Mark the sentence to come back to", is_remark=True, postpones=True),
    "pin": Signature(
        Layer.REVIEW, "Keep the stored derivation as the base for later constraints",
        pins=True, is_ccg_only=True),
    "note": Signature(
        Layer.REVIEW, "Add a note to the sentence or to a node",
        (Parameter("text", Kind.TEXT), Parameter("node", Kind.NODE, optional=True)),
        sets=Attribute.NOTE, is_remark=True),
    "dismiss": Signature(
        Layer.REVIEW, "Say that a doubt of this kind about these words is unfounded",
        (Parameter("kind", Kind.LABEL), _SPAN), is_remark=True, settles_doubt=True),
}
# fmt: on


def _statement(summary: str, *parameters: Parameter) -> Signature:
    return Signature(Layer.REVIEW, summary, parameters, is_statement=True, is_repeatable=False)


_FUNCTOR = Parameter("functor", Kind.SPAN)
_ARGUMENT = Parameter("argument", Kind.SPAN)

STATEMENTS: dict[str, Signature] = {
    "link": _statement(
        "Say that one word is a functor of another, perhaps in this slot",
        _FUNCTOR,
        _ARGUMENT,
        Parameter("slot", Kind.COUNT, optional=True),
    ),
    "unlink": _statement("Say that one word is no functor of another", _FUNCTOR, _ARGUMENT),
    "conjoin": _statement(
        "Say that the phrases that two words head are coordinated",
        Parameter("first", Kind.SPAN),
        Parameter("second", Kind.SPAN),
    ),
    "gap": _statement(
        "Say which correlate a remnant has, by their head words",
        Parameter("remnant", Kind.SPAN),
        Parameter("correlate", Kind.SPAN),
    ),
    **{
        name: _statement(SIGNATURES[name].summary, *SIGNATURES[name].parameters)
        for name in ("category", "bracket", "rule", "role", "attach")
    },
}
# Among a sentence's operations, the statement `link` has the name `statement link`.
STATEMENT_PREFIX = "statement "
ALL_SIGNATURES = SIGNATURES | {STATEMENT_PREFIX + kind: each for kind, each in STATEMENTS.items()}


def usage(name: str) -> str:
    """How an operation or a statement is written.

    >>> usage("role")
    'role NODE complement|adjunct'
    """
    words = [name.removeprefix(STATEMENT_PREFIX)]
    for parameter in (ALL_SIGNATURES.get(name) or STATEMENTS[name]).parameters:
        word = "|".join(parameter.choices) or parameter.name.upper()
        words.append(f"[{word}]" if parameter.optional else word)
    return " ".join(words)
