"""What each of a sentence's fixes does to its meaning, in a line."""

from __future__ import annotations

from collections.abc import Sequence

from ccgforge.convert.comparison import Analysis, describe_link, gained_links
from ccgforge.convert.sentence import Result
from ccgforge.review.fixes.scale import Scale
from ccgforge.syntax.ccg.dependencies import Dependency

_NAMED_LINKS = 2


def meanings_of(fixed: Sequence[Result], before: Result, scale: Scale) -> list[str]:
    """For each fixed result, the new links that tell it from the others, and what it gives up."""
    analyses = [Analysis.of(after) for after in fixed]
    return [
        _meaning(after, analysis, analyses, before, scale)
        for after, analysis in zip(fixed, analyses, strict=True)
    ]


def _meaning(
    after: Result, analysis: Analysis, rivals: list[Analysis], before: Result, scale: Scale
) -> str:
    start, end = scale.fault
    pairs_of_rivals = [rival.unlabelled() for rival in rivals]

    def interest(link: Dependency) -> tuple[int, int, int]:
        """First the links that few rivals have, then those that join the fault to the rest."""
        shared = sum((link.functor, link.argument) in pairs for pairs in pairs_of_rivals)
        ends = (link.functor, link.argument)
        distance = min(max(start - word, word - end + 1, 0) for word in ends)
        return shared, distance, -abs(link.functor - link.argument)

    links = gained_links(scale.before, analysis)
    if not links and before.status.needs_attention:
        # A proposal is accepted as it is, so the links of its doubtful part are named.
        links = [
            d
            for d in analysis.dependencies
            if (start <= d.functor < end) != (start <= d.argument < end)
        ]
    links = [link for link in links if _joins_words(link, analysis)]
    parts = [describe_link(link, analysis) for link in sorted(links, key=interest)[:_NAMED_LINKS]]
    text = ", and ".join(dict.fromkeys(parts)) or "the words keep their links"
    if before.status.needs_attention and (lost := scale.lost_links(after)):
        head, dependent = (before.sentence.words[word] for word in lost[0])
        more = f", and {len(lost) - 1} more" if len(lost) > 1 else ""
        text += f'; the tree\'s link from "{head}" to "{dependent}" is lost{more}'
    return text


def _joins_words(link: Dependency, analysis: Analysis) -> bool:
    words = (analysis.words[link.functor], analysis.words[link.argument])
    return not any(word.startswith("-") or word in ",.:;" for word in words)
