"""The profiles, and the named switches by which they differ. convert/rebank/ has their rules."""

from ccgforge.core.provenance import declare

DEFAULT_PROFILE = "ccgbank"
REBANK = "rebank"

_SUMMARIES = {
    "plain-determiner": "A determiner is NP/N, with no feature",
    "restrictive-modifier": "A modifier that no comma sets off attaches to the noun",
    "of-argument": "A noun takes its of-phrase as an argument",
    "possessor-argument": "A noun takes its possessor as an argument",
    "partitive": "A number or a quantifier takes its of-phrase, and is a noun phrase with it",
    "particle": "A verb takes its particle as an argument",
    "quotation-marks": "Quotation marks are kept, and absorbed like other punctuation",
    "linked-appositive": "An appositive is linked to its head, and is no conjunct",
    "name-head": "A suffix such as 'Inc.', or the number in 'Room 12', is not the head of its name",
    "noun-infinitive": "A noun is not the subject of its infinitive",
    "implicit-agent": "An adjunct clause gets no subject that does not control it",
    "adjective-control": "An adjective such as 'eager' passes its subject on to its infinitive",
    "adjective-object": "An adjective after a preposition, as in 'in part', has no subject",
    "extraposed-modifier": "An extraposed relative clause or PP modifies the noun that it left",
    "shared-modifier": "A modifier that conjuncts share modifies their nouns, and not their verbs",
    "sentential-relative": "'Which' after a clause stands for that clause, and not for its subject",
    "adverbial-relative": "A relative clause in an adverbial noun phrase is linked to its noun",
    "degree-adverb": "An adverb before an adjective or a number modifies it, and not the noun",
    "two-word-preposition": "The first word of 'prior to' and its like takes the PP after it",
}
SWITCHES = tuple(declare(name, "5", summary) for name, summary in _SUMMARIES.items())
DESCRIPTIONS = {
    DEFAULT_PROFILE: "The analyses of CCGbank's manual",
    REBANK: "After CCGrebank: nouns take arguments and modifiers, and verbs take particles",
}
PROFILES = {DEFAULT_PROFILE: frozenset[str](), REBANK: frozenset(SWITCHES)}
