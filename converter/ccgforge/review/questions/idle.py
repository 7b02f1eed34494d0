"""The parser's disagreements with a tree that are not worth a question."""

from ccgforge.review.questions.differences import Topic, is_word, span_of, tag_in
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.penn.printed import as_printed

_JOINERS = ("HYPH", "SYM")


def is_idle(topic: Topic, now: Structure, after: Structure) -> bool:
    """Whether only a convention chooses between two derivations."""
    tests = _recasts_report, _stays_in_verb_group, _stays_in_word, _moves_citation
    return any(test(topic, now, after) for test in tests)


def _recasts_report(topic: Topic, now: Structure, after: Structure) -> bool:
    """Whether "says Bo" would join its quotation in another way."""
    conjuncts = {word for pair in after.conjoined - now.conjoined for word in pair}
    return any(
        reports(now, word) and tag_in(after, word) == tag_in(now, word)
        for word, leaf in now.leaves.items()
        if leaf.category is not after.leaves[word].category or word in conjuncts
    )


def reports(structure: Structure, word: int) -> bool:
    """Whether a verb's clause interrupts another, or has that before it as its complement."""
    leaf, own = structure.leaves[word], structure.attachment_of(word)
    if leaf.category.target.feature != "dcl":
        return False
    for phrase, host, relation, _ in structure.attachments:
        is_clause = relation is Relation.COMPLEMENT and phrase.category.base == "S"
        if is_clause and structure.heads[host] == (word,):
            return phrase.start < word
    if own is None or own.relation is not Relation.ADJUNCT:
        return False
    before = structure.leaves.get(structure.extent(own.phrase)[0] - 1)
    return before is None or not is_word(before)


def _stays_in_verb_group(topic: Topic, now: Structure, after: Structure) -> bool:
    """Treebanks seldom choose on purpose between a verb and its auxiliary as an adverb's host."""
    verbs = []
    for structure in (now, after):
        own = structure.attachment_of(topic.word)
        if topic.kind != "attachment" or not own or own.relation is not Relation.ADJUNCT:
            return False
        verbs.append([structure.content_word(head) for head in structure.heads[own.host]])
    return verbs[0] == verbs[1]


def _stays_in_word(topic: Topic, now: Structure, after: Structure) -> bool:
    """Whether the parts of a hyphenated word would only be joined in another way."""
    if now.leaves[topic.word].tag in _JOINERS:
        return True
    parts = {topic.word}
    for step in (-1, 1):
        word = topic.word
        while (joiner := now.leaves.get(word + step)) and joiner.tag in _JOINERS:
            word += 2 * step
            parts.add(word)
    return any(w == topic.word and g in parts for w, g, _ in now.governors | after.governors)


def _moves_citation(topic: Topic, now: Structure, after: Structure) -> bool:
    """Nothing hangs on what "[12]" modifies."""
    start, end = span_of(topic, now)
    leaves = [now.leaves[word] for word in range(start - 1, end) if word in now.leaves]
    is_bracketed = any(leaf.tag == "LRB" for leaf in leaves[:2])
    text = "".join(as_printed(leaf.word) for leaf in leaves if leaf.start >= start)
    return is_bracketed and not any(map(str.isalpha, text))
