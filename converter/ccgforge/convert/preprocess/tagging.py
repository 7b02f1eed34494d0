"""Part-of-speech tags that would lead to a wrong category (manual B.1)."""

from itertools import pairwise

from ccgforge.convert.preprocess.pruning import auxiliary_tag
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    FINITE,
    PUNCTUATION,
    VERBS,
    child_labelled,
    first_word,
    is_adverbial,
    labels,
    null_kind,
    null_of,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.convert.trees.verb_frames import Frame, rejects
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree

_MISTAKEN_FOR_VERBS = "NN NNS NNP NNPS JJ RB IN POS JJR RP UH"
_MISTAKEN_FOR_MODALS = f"{_MISTAKEN_FOR_VERBS} FW VB"
_NO_VERB = labels("VP UCP") | VERBS


def governor_of(phrase: Tree) -> Tree | None:
    """The auxiliary, or other verb, whose complement this verb phrase is."""
    if (aside := phrase.parent) and aside.label == "PRN" and aside.children[0].label == "CC":
        # In "has gone and bought" the conjunct that was set off is under the auxiliary too.
        return governor_of(aside.parent) if aside.parent and aside.parent.label == "VP" else None
    while (parent := phrase.parent) and parent.label in ("VP", "SQ", "SINV", "UCP", "S"):
        verb = child_labelled(parent, VERBS)
        if verb is not None:
            return verb if verb.start < phrase.start else None
        if parent.label not in ("VP", "UCP"):
            return None
        phrase = parent
    return None


def _clause_of(phrase: Tree) -> Tree | None:
    """The clause whose highest verb phrase this is."""
    top, node = phrase, phrase.parent
    while node is not None and node.label == "VP" and not child_labelled(node, VERBS):
        top, node = node, node.parent
    if top.role is Role.COMPLEMENT or "TPC" in top.tags:
        return None  # It is fronted, as in "enclosed is a map".
    is_clause = node is not None and node.label in CLAUSES and not child_labelled(node, VERBS)
    return node if is_clause else None


def _needs_tense(phrase: Tree) -> bool:
    """Whether a verb phrase heads a main clause or a finite subordinate one."""
    clause = _clause_of(phrase)
    if clause is None or is_adverbial(clause) or "NOM" in clause.tags:
        return False
    if subject_of(clause) is None:
        wh = clause.parent.children[0] if clause.parent else clause
        return wh.label == "WHNP" and not wh.is_wordless
    if "HLN" in clause.tags or _is_set_off_in_fragment(phrase, clause):
        return False
    above = clause.parent.label if clause.parent else "S"
    # A caption may be a headline, whose participle has no auxiliary and no object.
    return above in ("S", "SBAR", "SINV", "PRN") or (above == "FRAG" and _has_object(phrase))


def _is_set_off_in_fragment(phrase: Tree, clause: Tree) -> bool:
    """In the list entry "Bo Lee , fined $ 5", the annotators saw no sentence, and so no tense."""
    if clause.origin is None or clause.origin.label != "FRAG":
        return False
    before = [word for word in clause.words() if word.end <= phrase.start]
    return bool(before) and before[-1].label == ","


def _has_object(phrase: Tree) -> bool:
    return any(c.label == "NP" and not (c.tags or c.is_wordless) for c in phrase.children)


def _retag(verb: Tree, tag: str, draft: Draft) -> None:
    """A hyphenated verb and conjoined verbs are retagged throughout."""
    for part in verb.children:
        if part.role in (Role.HEAD, Role.CONJUNCT):
            _retag(part, tag, draft)
    draft.relabel(verb, tag)


def _guess(word: Tree, tag: str, draft: Draft) -> None:
    """Retag a word on the evidence of its place alone, and flag the sentence."""
    _retag(word, tag, draft)
    if word.label == tag:
        draft.flag(Flag.ASSUMED_TAG)


@preprocessing_rule("auxiliary-mistagged", "B.1", at="VP SQ SINV", having=_MISTAKEN_FOR_MODALS)
def retag_auxiliary(phrase: Tree, draft: Draft) -> None:
    """A modal or auxiliary before a verb phrase is a verb, whatever its tag.

    (VP (NN might) (VP (VB burst)))  ->  (VP (MD might) (VP (VB burst)))
    """
    verb = child_labelled(phrase, VERBS)
    if not child_labelled(phrase, ("VP",)) or (
        verb and spelling(verb) not in draft.words["modals"]
    ):
        return
    for child in phrase.children:
        word = spelling(child)
        if word in draft.words["modals"]:
            draft.relabel(child, "MD")
            return
        if tag := "TO" if word == "to" else auxiliary_tag(word, draft):
            draft.relabel(child, tag)
            return


@preprocessing_rule("verb-mistagged", "B.1", at="VP", having=_MISTAKEN_FOR_VERBS)
def retag_missing_verb(phrase: Tree, draft: Draft) -> None:
    """A verb phrase with no verb has one under another tag; its ending and place say which form.

    (VP (NNS costs) (NP (NN money)))  ->  (VP (VBZ costs) (NP money))
    """
    possessive = child_labelled(phrase, ("POS",))
    if child_labelled(phrase, VERBS) or (child_labelled(phrase, _NO_VERB) and not possessive):
        return
    words = [c for c in phrase.children if c.label in _MISTAKEN_FOR_VERBS.split()]
    verb = possessive or next((w for w in words if w.label not in ("RB", "UH")), words[0])
    word = spelling(verb.words()[-1])
    if word in draft.words["verb-phrase-remnants"]:
        return
    governor = governor_of(phrase)
    if word == "to" or (word in draft.words["modals"] and governor is None):
        _retag(verb, "TO" if word == "to" else "MD", draft)
        return
    if word.endswith("ing"):
        tag = "VBG"
    elif word in draft.words["be"] and auxiliary_tag(word, draft):
        tag = auxiliary_tag(word, draft)
    elif verb.label in ("NNS", "POS"):
        tag = "VBZ"
    elif not word.endswith("ed") and (conjoined := _conjoined_verb(phrase)):
        tag = conjoined.label
    elif governor is not None:
        tag = "VB" if _takes_infinitive(governor, draft) else "VBN"
    elif _needs_tense(phrase):
        tag = "VBD" if word.endswith("ed") else "VBZ" if word.endswith("s") else "VBP"
    else:
        tag = "VBN" if word.endswith("ed") or _clause_of(phrase) is None else "VB"
    _guess(verb, tag, draft)


def _conjoined_verb(phrase: Tree) -> Tree | None:
    """The verb of another conjunct, if it is in a form with no ending."""
    sisters = phrase.parent.children if phrase.parent and phrase.role is Role.CONJUNCT else []
    verbs = (child_labelled(sister, ("VB", "VBP")) for sister in sisters if sister.label == "VP")
    return next(filter(None, verbs), None)


def _takes_infinitive(verb: Tree, draft: Draft) -> bool:
    return verb.label in ("TO", "MD") or verb.word.lower() in draft.words["do"]


@preprocessing_rule("verb-form-after-auxiliary", "B.1", at="VP", having="VBD VBP VBN VB")
def retag_by_auxiliary(phrase: Tree, draft: Draft) -> None:
    """An auxiliary decides the form of the verb that follows it.

    (VP (VBZ has) (VP (VBD left)))  ->  (VP (VBZ has) (VP (VBN left)))
    """
    governor, verb = governor_of(phrase), child_labelled(phrase, VERBS)
    if governor is None or verb is None or verb.label not in ("VBD", "VBP", "VBN", "VB"):
        return
    word = governor.word.lower()
    if _takes_infinitive(governor, draft):
        if not has_passive_trace(phrase):
            _retag(verb, "VB", draft)
    elif word in draft.words["have"] or word in draft.words["be"]:
        sisters = governor.parent.children if governor.parent else []
        has_object = any(c.label == "NP" and not c.tags for c in sisters)
        if verb.label != "VB" or (word in draft.words["have"] and not has_object):
            _retag(verb, "VBN", draft)


def has_passive_trace(phrase: Tree) -> bool:
    return any(
        child.label == "NP" and child.start == child.end and null_kind(child) == "*"
        for child in phrase.children
    )


@preprocessing_rule("vbd-in-passive", "B.1", at="VP", having="VBD VBP VB")
def retag_passive_participle(phrase: Tree, draft: Draft) -> None:
    """A verb before a passive trace, or a past tense that modifies a noun, is a participle.

    (VP (VBD sold) (NP (-NONE- *-1)))  ->  (VP (VBN sold) (NP (-NONE- *-1)))
    """
    verb = child_labelled(phrase, VERBS)
    if verb is None or verb.label not in ("VBD", "VBP", "VB"):
        return
    modifies_noun = phrase.parent is not None and phrase.parent.label == "NP"
    if not has_passive_trace(phrase) and not (modifies_noun and verb.label == "VBD"):
        return
    if not child_labelled(phrase, ("VP",)) and not _needs_tense(phrase):
        _retag(verb, "VBN", draft)


@preprocessing_rule("vbn-in-main-clause", "B.1", at="VP", having="VBN")
def retag_simple_past(phrase: Tree, draft: Draft) -> None:
    """A participle that heads a finite clause is a past tense.

    (S (NP-SBJ (PRP she)) (VP (VBN agreed)))  ->  (S (NP-SBJ she) (VP (VBD agreed)))
    """
    verb = child_labelled(phrase, VERBS)
    if verb is None or verb.label != "VBN" or has_passive_trace(phrase):
        return
    if _needs_tense(phrase) and not any(
        child.label == "S" and null_kind(child.children[0]) == "*" and verb.word.endswith("en")
        for child in phrase.children
    ):
        if draft.has_nulls or _has_object(phrase):
            _retag(verb, "VBD", draft)
        elif not _is_passive_headline(verb, phrase, draft):
            _guess(verb, "VBD", draft)


def _is_passive_headline(verb: Tree, phrase: Tree, draft: Draft) -> bool:
    """In "Raft found in bay" there is no full stop, and a transitive verb has only a PP."""
    is_headline = phrase.parent is draft.root and draft.root.children[-1].label != "."
    has_only_pps = {child.label for child in phrase.children[1:]} - {"ADVP", "PRT"} == {"PP"}
    return is_headline and has_only_pps and not rejects(spelling(verb), Frame.OBJECT)


@preprocessing_rule("vb-in-finite-clause", "B.1", at="SBAR", having="S")
def retag_present_tense(node: Tree, draft: Draft) -> None:
    """A bare verb with a subject is a present tense, unless its clause can be a subjunctive.

    (SBAR (IN while) (S (NP-SBJ (PRP they)) (VP (VB sleep))))
    ->  (SBAR (IN while) (S (NP-SBJ they) (VP (VBP sleep))))
    """
    opener, clause = node.children[0], node.children[-1]
    is_relative = opener.label in ("WHNP", "WHADVP") and not opener.is_wordless
    may_be_bare = first_word(opener) in draft.words["subjunctive-complementizers"]
    if not is_relative and (opener.label != "IN" or may_be_bare):
        return
    subject, phrase = subject_of(clause), child_labelled(clause, ("VP",))
    verb = child_labelled(phrase, VERBS) if phrase else None
    has_subject = subject is not None and null_kind(subject) != "*" and "IMP" not in clause.tags
    if has_subject and verb is not None and verb.label == "VB" and spelling(verb) != "be":
        _guess(verb, "VBP", draft)


@preprocessing_rule("vb-in-main-clause", "B.1", at="S", having="VP")
def retag_main_verb(clause: Tree, draft: Draft) -> None:
    """A sentence's bare verb is a present tense unless its subject could be a hearer.

    (S (NP-SBJ (NNS tides)) (VP (VB turn)))  ->  (S (NP-SBJ tides) (VP (VBP turn)))
    """
    subject, phrase = subject_of(clause), child_labelled(clause, ("VP",))
    is_main = all(node.label == "S" and not subject_of(node) for node in clause.ancestors())
    verb = verb_of(phrase) if phrase and is_main and not is_adverbial(clause) else None
    if subject is None or verb is None or verb.label != "VB" or spelling(verb) == "be":
        return
    while subject.children and subject.children[0].label == "NP":
        subject = subject.children[0]
    is_hearer = first_word(subject) in draft.words["indefinite-pronouns"] | {"you"}
    is_thing = child_labelled(subject, ("NNS", "NNPS", "NN", "DT")) and not is_hearer
    is_pronoun = subject.text().lower() in draft.words["present-tense-pronouns"]
    if "IMP" not in clause.tags and (is_thing or is_pronoun):
        _guess(verb, "VBP", draft)


@preprocessing_rule("imperative", "B.1", at="S", having="VP")
def retag_imperative(clause: Tree, draft: Draft) -> None:
    """ "Do" with a null subject, or the verb of an S-IMP, is an imperative and no present tense.

    (S (NP-SBJ (-NONE- *)) (VP (VBP Do) (RB n't) (VP (VB move))))
    ->  (S (NP-SBJ *) (VP (VB Do) (RB n't) (VP move)))
    """
    subject = subject_of(clause)
    null = null_of(subject) if subject else None
    verb = verb_of(clause) if null and null.word == "*" else None
    if verb and verb.label == "VBP" and (verb.word.lower() == "do" or "IMP" in clause.tags):
        _retag(verb, "VB", draft)


@preprocessing_rule("inverted-verb", "B.1", at="SQ SINV", having="VB VBN POS NNP")
def retag_inverted_verb(clause: Tree, draft: Draft) -> None:
    """The verb that opens a question or an inverted clause is finite.

    (SQ (VB Do) (NP-SBJ (PRP you)) (VP (VB mind)))  ->  (SQ (VBP Do) (NP-SBJ you) (VP mind))
    """
    verb = child_labelled(clause, ("VB", "VBN", "POS", "NNP"))
    if verb is None or child_labelled(clause, FINITE):
        return
    if verb.label != "NNP":
        _retag(verb, {"VB": "VBP", "VBN": "VBD"}.get(verb.label, "VBZ"), draft)
    elif tag := auxiliary_tag(spelling(verb), draft):
        _retag(verb, tag, draft)
    elif subject_of(clause) is not None:
        _guess(verb, "VBZ", draft)


@preprocessing_rule("complementizer-mistagged", "B.1", at="SBAR", having="CC DT RB WDT")
def retag_complementizer(clause: Tree, draft: Draft) -> None:
    """The only word before a clause is its complementizer.

    (SBAR (DT that) (S (NP-SBJ (PRP it)) (VP (VBZ leaks))))  ->  (SBAR (IN that) (S it leaks))
    """
    children = clause.children
    if len(children) == 2 and children[0].word and children[1].label in CLAUSES:
        draft.relabel(children[0], "IN")


@preprocessing_rule("preposition-mistagged", "B.1", at="PP", having="NN NNP")
def retag_preposition(phrase: Tree, draft: Draft) -> None:
    """A noun that opens a prepositional phrase is its preposition.

    (PP (NN worth) (NP (DT a) (NN look)))  ->  (PP (IN worth) (NP a look))
    """
    if phrase.children[0].label in ("NN", "NNP") and not child_labelled(phrase, ("IN", "TO")):
        _guess(phrase.children[0], "IN", draft)


@preprocessing_rule("adverb-mistagged", "B.1", at="ADVP", having="NNP")
def retag_adverb(phrase: Tree, draft: Draft) -> None:
    """A name that makes up an adverb phrase is an adverb.

    (ADVP (NNP Meanwhile))  ->  (ADVP (RB Meanwhile))
    """
    if len(phrase.children) == 1:
        draft.relabel(phrase.children[0], "RB")


@preprocessing_rule("enough-mistagged", "B.1", at="ADJP", having="JJ")
def retag_enough(phrase: Tree, draft: Draft) -> None:
    """After an adjective, "enough" is an adverb, and not the head.

    (ADJP (JJ warm) (JJ enough))  ->  (ADJP (JJ warm) (RB enough))
    """
    for adjective, word in pairwise(phrase.children):
        if adjective.label == word.label == "JJ" and spelling(word) == "enough":
            draft.relabel(word, "RB")


@preprocessing_rule("noun-phrase-tags", "B.1", at="NP", having="IN JJ VBZ PRP")
def retag_in_noun_phrase(phrase: Tree, draft: Draft) -> None:
    """In a noun phrase "that" and "her" are determiners, "'s" possessive, a last adjective a noun.

    (NP (DT the) (JJ rich))  ->  (NP (DT the) (NN rich))
    """
    first, last = phrase.children[0], phrase.children[-1]
    word = first_word(first)
    is_determiner = word == "that" or word in draft.words["articles"]
    if (first.label == "IN" and is_determiner) or (first.label == "JJ" and word == "the"):
        draft.relabel(first, "DT")
    elif (
        first.label == "PRP" and word in draft.words["possessives"] and last.label in ("NN", "NNS")
    ):
        draft.relabel(first, "PRP$")
    if last.label == "VBZ" and spelling(last) == "'s" and first is not last:
        draft.relabel(last, "POS")
    elif last.label == "JJ" and first is not last and not first.children:
        is_pronoun = first.word.lower() in draft.words["indefinite-pronouns"]
        if not is_pronoun and first.label not in PUNCTUATION:
            draft.relabel(last, "NN")
