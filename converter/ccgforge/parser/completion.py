"""The parser's completions of a CCG result, around its sound parts and under its constraints."""

from ccgforge.convert.pins import constraints_in_force
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.parser.guidance import Guidance
from ccgforge.parser.search import Parse, best_parses
from ccgforge.parser.supertagger import Prediction, Supertagger
from ccgforge.syntax.ccg.chart.builder import StartingPoint
from ccgforge.syntax.ccg.chart.constraints import Constraints
from ccgforge.syntax.ccg.rules import grammar

# What it costs to change one word's category or to cross a bracket, in nats. What a Penn tree
# gave is held firmly. What the parser gave is its own guess, and only breaks ties.
FIRM = 4.0
LOOSE = 0.1


def predict_for(result: Result, model: Supertagger, settings: Settings) -> Prediction:
    """The scores for the exported words of a result that has some.

    They are in the settings' profile if the model serves it, and else in the model's own.
    """
    words = [leaf for piece in pieces_of(result) for leaf in piece.leaves()]
    tags = [leaf.original_tag for leaf in words] if result.sentence.tree else None
    profile = settings.profile if settings.profile in model.profiles else None
    return model.predict([leaf.word for leaf in words], tags, profile=profile)


def completions(
    result: Result,
    prediction: Prediction,
    settings: Settings,
    count: int = 5,
    firmness: float | None = None,
) -> list[Parse]:
    """The best derivations of a failed or a derived sentence that meet its constraints.

    They keep its fragments and its Penn brackets, except where the model prefers something else
    by more than `firmness`. By default that is FIRM if there is a Penn tree, and else LOOSE.
    """
    pieces = pieces_of(result)
    if not pieces:
        return []
    initial, rules = StartingPoint(pieces, result.edited), grammar(settings)
    in_force = constraints_in_force(result.sentence, result.operations)
    try:
        constraints = Constraints.of(in_force, initial.words, rules)
    except CcgforgeError:
        return []
    names = {rule.symbol: rule.name for rule in reversed(rules.regular_rules())}
    constraints.rules = {span: names.get(name, name) for span, name in constraints.rules.items()}
    categories = {span: [node.category for node in nodes] for span, nodes in initial.nodes.items()}
    if firmness is None:
        firmness = FIRM if result.sentence.tree else LOOSE
    guidance = Guidance(constraints, {*initial.nodes, *initial.phrases}, categories, firmness)
    return best_parses(initial.words.leaves, prediction, settings, count, guidance)
