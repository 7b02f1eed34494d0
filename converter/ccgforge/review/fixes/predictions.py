"""What the model says of a result: how likely its fixes are, and the categories of a span."""

from dataclasses import replace
from pathlib import Path

from ccgforge.convert.grammars import CCG
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.derivation import Span

# The log-probability of each word of a fix that has no derivation in the model's profile.
_UNJUDGED_WORD = -2.0


class ModelView:
    """A result as the model sees it: converted in the profile that the model has learnt.

    `prediction` is None for a sentence with no words, or with too many. The bundled model stands
    in for one of another grammar.
    """

    def __init__(self, result: Result, settings: Settings, folder: Path | None) -> None:
        # The parser is imported on first use, so that it slows no start.
        from ccgforge.parser.completion import predict_for
        from ccgforge.parser.search import MAX_WORDS
        from ccgforge.parser.supertagger import load_model

        model = load_model(folder)
        model = model if model.grammar == CCG.name else load_model()
        self.is_other_profile = (
            result.prepared is not None and settings.profile not in model.profiles
        )
        self.settings = settings
        if self.is_other_profile:
            self.settings = replace(settings, profile=model.profiles[0], enabled=frozenset())
        self.result = self._as_seen(result)
        self._words = sum(len(piece.leaves()) for piece in pieces_of(self.result))
        self.prediction = (
            predict_for(self.result, model, self.settings) if 0 < self._words <= MAX_WORDS else None
        )

    def likelihood(self, fixed: Result) -> float:
        """The log-probability of another result for the same words."""
        if self.prediction is None:
            return 0.0
        derivation = self._as_seen(fixed).derivation
        if derivation is None or len(derivation.leaves()) != self._words:
            return _UNJUDGED_WORD * self._words
        return self.prediction.score(derivation)

    def _as_seen(self, result: Result) -> Result:
        if not self.is_other_profile:
            return result
        return CCG.derive(result.sentence.unmended, result.operations, self.settings)


def category_scores(
    result: Result, span: Span, settings: Settings, model: Path | None
) -> dict[str, float]:
    """The log-probability of each category that the model knows, for a word or a phrase.

    A model of another profile gives none, since its categories are not this one's.
    """
    words = [leaf for piece in pieces_of(result) for leaf in piece.leaves()]
    inside = [place for place, leaf in enumerate(words) if span[0] <= leaf.start < span[1]]
    view = ModelView(result, settings, model)
    prediction = view.prediction
    if prediction is None or view.is_other_profile or not inside:
        return {}
    start, end, inventory = inside[0], inside[-1] + 1, prediction.repertoire.inventory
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
