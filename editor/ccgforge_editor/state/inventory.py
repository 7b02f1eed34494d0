"""The tags and labels that the pickers offer. Any other can be typed."""


def _pairs(text: str) -> dict[str, str]:
    entries = (entry.split() for entry in text.split("|"))
    return {name: " ".join(meaning) for name, *meaning in entries}


TAGS = _pairs(
    """NN noun | NNS plural noun | NNP proper noun | NNPS plural proper noun | VB base verb | VBD
    past tense | VBG gerund or present participle | VBN past participle | VBP present tense |
    VBZ present tense, third singular | MD modal | JJ adjective | JJR comparative adjective |
    JJS superlative adjective | RB adverb | RBR comparative adverb | RBS superlative adverb |
    RP particle | IN preposition or complementizer | TO to | DT determiner | PDT predeterminer
    | CC coordinating conjunction | CD number | PRP personal pronoun | PRP$ possessive pronoun
    | POS possessive ending | EX existential there | WDT wh-determiner | WP wh-pronoun | WP$
    whose | WRB wh-adverb | UH interjection | FW foreign word | SYM symbol | LS list marker |
    HYPH hyphen | AFX affix | $ currency sign | # pound sign | , comma | . final punctuation |
    : colon, semicolon or dash | -LRB- left bracket | -RRB- right bracket"""
)

LABELS = _pairs(
    """NP noun phrase | VP verb phrase | PP prepositional phrase | S clause | SBAR subordinate
    clause | ADJP adjective phrase | ADVP adverb phrase | NML nominal | QP quantity | PRT
    particle | PRN parenthetical | UCP unlike coordination | CONJP conjunction of several
    words | SINV inverted clause | SQ yes-no question | SBARQ wh-question | WHNP wh-noun
    phrase | WHPP wh-prepositional phrase | WHADVP wh-adverb phrase | WHADJP wh-adjective
    phrase | RRC reduced relative | FRAG fragment | INTJ interjection | NAC not a constituent
    | NX head of a complex noun phrase"""
)

FUNCTION_TAGS = _pairs(
    """SBJ subject | PRD predicate | CLR closely related | TMP time | LOC place | DIR direction |
    MNR manner | PRP purpose | EXT extent | ADV adverbial | NOM nominal | TPC topicalized |
    DTV dative | BNF benefactive | PUT location of put | LGS logical subject | VOC vocative"""
)

NULL_PHRASES = (
    ("NP", "*T*", "the trace of an extracted object"),
    ("NP-SBJ", "*T*", "the trace of an extracted subject"),
    ("NP", "*", "the object of a passive"),
    ("NP-SBJ", "*", "an understood subject"),
    ("NP", "*RNR*", "a right-node-raised noun phrase"),
    ("WHNP", "0", "a zero relative pronoun"),
    ("ADVP", "*T*", "the trace of an extracted adjunct"),
    ("PP", "*T*", "the trace of an extracted prepositional phrase"),
    ("S", "*T*", "the trace of a fronted quotation"),
    ("VP", "*?*", "an elided verb phrase"),
    ("SBAR", "*ICH*", "an extraposed clause"),
)
