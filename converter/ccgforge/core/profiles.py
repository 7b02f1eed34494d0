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
    "noun-clause": "A noun takes a that-clause with no gap as an argument",
    "noun-infinitive": "A noun is not the subject of its infinitive",
    "implicit-agent": "An adjunct clause gets no subject that does not control it",
    "extraposed-modifier": "An extraposed relative clause or PP modifies the noun that it left",
    "shared-modifier": "A modifier that conjuncts share modifies their nouns, and not their verbs",
    "adverbial-relative": "A relative clause in an adverbial noun phrase is linked to its noun",
    "degree-adverb": "An adverb before an adjective or a number modifies it, and not the noun",
    "ampersand": "An ampersand in a name is a conjunction, and so is the 'et' of 'et al.'",
    "conjoined-modifiers": "A conjunction in a flat compound joins two modifiers, or two nouns",
    "abbreviated-term": "In a compound, the words that an abbreviation spells are one phrase",
    "split-compound": "A noun before a word such as 'tide-driven' modifies that word",
    "title-phrase": "What precedes a title before a name modifies the title",
    "measure-compound": "In a compound, a number and its unit are one phrase",
    "parallel-phrases": "Of two PPs that are bracketed as one, the first is the head",
    "final-citation": "A numbered citation at the end of a sentence modifies the clause",
    "stacked-modifier": "Of two modifiers before a noun, the second does not modify the first",
    "bare-object": "A preposition takes its noun in a flat adverbial, such as 'in part'",
    "two-word-preposition": "The first word of 'prior to' and its like takes the PP after it",
    "path-phrase": "In 'from dawn to dusk', 'from' takes both the noun and the second PP",
    "adjective-adjunct": "A PP of place or time modifies an adjective, and is not its argument",
    "adjective-complement": "An adjective takes the PP or infinitive that it selects",
    "light-verb": "The PP of 'take part in' or 'have an effect on' is no adjunct of the verb",
    "place-complement": "A participle such as 'located' or 'based' takes its PP",
    "degree-phrase": "An extent such as 'a lot' modifies its verb, and is not its object",
    "adverbial-fragment": "A lone clause with 'if' or 'because' is a fragment",
    "deictic-adverb": "A PP after 'here' or 'today' modifies it, and is not its argument",
}
SWITCHES = tuple(declare(name, "5", summary) for name, summary in _SUMMARIES.items())

# These change links and no category, so every profile has them. syntax/ccg/understood/ has their
# rules. `TRUE_LINKS` under `disabled` switches them all off.
TRUE_LINKS = declare("true-links", "", "No link is kept that neither the tree nor English supports")
_LINK_SUMMARIES = {
    "verb-control": "A verb's class says which of its arguments is the subject of its clause",
    "specifying-clause": "In 'one way is to ask', the way does not ask",
    "inverted-subject": "A predicate gets the subject that follows its verb",
    "adjective-control": "An adjective such as 'eager' passes its subject on to its infinitive",
    "adjective-object": "An adjective after a preposition, as in 'in part', has no subject",
    "noun-control": "A noun is the subject of its relative clause, and not of its complement",
    "adjunct-control": "An adjunct clause gets only a subject that can do what it says",
    "stranded-object": "A passive's subject is the object of its stranded preposition",
    "sentential-relative": "'Which' after a clause stands for that clause, and not for its subject",
    "displaced-relative": "A relative clause is linked to its noun, wherever it is attached",
}
LINK_RULES = tuple(declare(name, "", summary) for name, summary in _LINK_SUMMARIES.items())
DESCRIPTIONS = {
    DEFAULT_PROFILE: "The categories and brackets of CCGbank's manual",
    REBANK: "After CCGrebank: nouns take arguments and modifiers, and verbs take particles",
}
PROFILES = {DEFAULT_PROFILE: frozenset[str](), REBANK: frozenset(SWITCHES)}
