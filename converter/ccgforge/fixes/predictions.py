"""What the model says of a result's words: its scores, and the likely categories of a span."""

from pathlib import Path

from ccgforge.ccg.derivation import Span
from ccgforge.grammars import CCG
from ccgforge.parsing.completion import predict_for
from ccgforge.parsing.search import MAX_WORDS
from ccgforge.parsing.supertagger import Prediction, load_model
from ccgforge.sentence import Result, pieces_of


def ccg_prediction(result: Result, model: Path | None) -> Prediction | None:
    """The scores for a result's words. The bundled model stands in for one of another grammar."""
    if not 0 < sum(len(piece.leaves()) for piece in pieces_of(result)) <= MAX_WORDS:
        return None
    own = load_model(model)
    return predict_for(result, own if own.grammar == CCG.name else load_model())


def category_scores(result: Result, span: Span, model: Path | None) -> dict[str, float]:
    """The log-probability of each category that the model knows, for a word or a phrase."""
    words = [leaf for piece in pieces_of(result) for leaf in piece.leaves()]
    inside = [place for place, leaf in enumerate(words) if span[0] <= leaf.start < span[1]]
    prediction = ccg_prediction(result, model) if inside else None
    if prediction is None:
        return {}
    start, end, inventory = inside[0], inside[-1] + 1, prediction.model.inventory
    if len(inside) == 1:
        names, scores = inventory.categories, prediction.categories[start]
    else:
        # A phrase has the category of the step that joins its two likeliest halves.
        split = max(
            range(start + 1, end),
            key=lambda at: prediction.starts[at, start] + prediction.ends[at, end],
        )
        names, scores = inventory.step_categories, prediction.steps[split]
    # The first column stands for all rare categories.
    return dict(zip(names[1:], scores[1:].tolist(), strict=True))
