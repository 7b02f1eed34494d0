"""Which preprocessing rules run, in what order, and why. Another analysis is another `RuleOrder`.

Pruning comes first (pruning.py). The two whole-tree phases then run once, on the root. After them
each phrase, from the top down, goes through the six phrase phases. So what a phrase phase assumes
and establishes is about one phrase and its children: the phrases below have not had their turn.

A phrase that gets a new label starts again at the first phrase phase. A phrase that has become a
coordination is finished, and its conjuncts are visited next.

Within a phase, a comment gives the reason where one rule has to come before another.
"""

from dataclasses import dataclass

from ccgforge.convert.preprocess import (
    auxiliaries,
    citing,
    clause_roles,
    clauses,
    coordination,
    extraction,
    fillers,
    fragment_heads,
    fragments,
    hyphens,
    indices,
    later_brackets,
    missing_nulls,
    missing_objects,
    missing_tags,
    multiwords,
    noun_phrases,
    nouns,
    parentheticals,
    quantities,
    questions,
    remnants,
    separators,
    sharing,
    tagging,
    utterances,
    verb_phrases,
)
from ccgforge.convert.preprocess.rule import PreprocessingRule
from ccgforge.convert.trees.labels import labels


@dataclass(frozen=True)
class Phase:
    """A run of rules with one purpose. Each may rely on what the phase `assumes`."""

    name: str
    assumes: str
    establishes: str
    rules: tuple[PreprocessingRule, ...]


@dataclass(frozen=True, eq=False)
class RuleOrder:
    """The rules of an analysis: those that run once on the root, then those for each phrase."""

    whole_tree: tuple[PreprocessingRule, ...]
    phrase: tuple[PreprocessingRule, ...]


# A workspace that switches off the name "restoration" switches off this whole phase.
RESTORATION = Phase(
    "restoration",
    assumes="The tree is pruned. The draft knows whether it has function tags and null elements.",
    establishes="A parser's tree has the tags and traces of a treebank's. Each guess is flagged.",
    rules=(
        missing_tags.relabel_wh_in_place,
        questions.relabel_wh_phrases,
        questions.bracket_subject_question,
        questions.lift_inverted_verb,
        questions.bound_inverted_subject,
        # Adverbials come early, so that "last week" is taken for no subject or predicate.
        missing_tags.restore_adverbials,
        missing_tags.restore_subjects,
        missing_tags.restore_complements,
        clause_roles.place_untaken_clauses,
        # A gap is where a subject or a complement is missing, so those must be known.
        missing_nulls.restore_nulls,
        # A verb that has its wh-gap shares no object.
        missing_objects.restore_shared_objects,
    ),
)

TRACES = Phase(
    "traces",
    assumes="Function tags and traces are there, though an index or a trace may be misplaced.",
    establishes="Traces are linked to fillers, and fronted and shared phrases have their roles.",
    rules=(
        # This turns * into *T*, and the next rule looks only at *T*.
        indices.mark_trace_of_fronted_object,
        indices.link_stray_traces,
        indices.lift_trace_out_of_particle,
        # Whether a phrase can stay shared depends on its place and on its traces' labels.
        sharing.conjoin_sharing_aside,
        sharing.regularize_shared_phrases,
        sharing.place_shared_phrases,
        # An object trace looks stray until it is lifted out of the noun phrase around it.
        indices.lift_modifiers_of_traces,
        indices.remove_stray_nulls,
        # Roles come last, when each filler is in its final place.
        fillers.mark_fillers,
    ),
)

LABELS = Phase(
    "labels",
    assumes="The whole-tree phases are done. The phrase may still have any Penn label.",
    establishes="A hyphenated compound is one child, and a heading, an X or a fragment has an "
    "ordinary label if its content shows one.",
    rules=(
        # These look at hyphens and signs, which group_compounds hides inside a compound.
        quantities.group_range_with_sign,
        hyphens.conjoin_by_slash,
        hyphens.conjoin_verbs_by_slash,
        quantities.group_range_with_hyphen,
        hyphens.separate_noun_phrases,
        hyphens.conjoin_alternatives,
        hyphens.give_object_to_preposition,
        # A label is chosen by the first and last children, so compounds must be whole by then.
        hyphens.group_compounds,
        fragments.label_heading,
        fragments.label_unknown_phrase,
        fragments.label_by_head_word,
        fragments.label_root_parenthetical,
        fragments.label_stranded_conjunct,
        fragments.bracket_list_marker,
        fragments.label_reduced_relative,
        # A comment is not the clause that heads a fragment, nor is an aside its noun phrase.
        fragment_heads.set_off_comment,
        missing_objects.set_off_bracketed_noun_phrase,
        fragment_heads.head_fragment_by_clause,
        fragments.analyse_fragment,
        fragment_heads.set_off_adverbial_clause,
        fragments.label_verbless_clause,
    ),
)

BRACKETS = Phase(
    "brackets",
    assumes="The phrase has its label. Its conjuncts are not known, and its tags may be wrong.",
    establishes="What belongs together is one child, and a noun is not labelled NP, so that "
    "neither is mistaken for conjuncts.",
    rules=(
        # The other rules expect Treebank II's brackets.
        later_brackets.relabel_measure,
        later_brackets.flatten_in_order,
        later_brackets.lift_brackets_of_appositive,
        later_brackets.mark_region,
        later_brackets.take_of_out_of_quantity,
        later_brackets.lift_appositive_out_of_noun,
        noun_phrases.give_title_to_possessor,
        # This lifts a determiner out of an inner NP, and the next rule looks for one.
        nouns.give_complement_to_noun,
        extraction.give_gapped_clause_to_noun,
        nouns.lift_determiner,
        nouns.relabel_nested_noun,
        nouns.relabel_nested_compound,
        nouns.conjoin_determiners,
        parentheticals.split_label_from_value,
        parentheticals.split_citations,
        nouns.group_brackets_in_noun,
        hyphens.join_compound_across_brackets,
        nouns.give_operand_to_sign,
        # A cited clause is a noun. The next rule would take it for a nominal clause.
        citing.wrap_cited_phrase,
        noun_phrases.wrap_nominal_clause,
        clauses.bracket_embedded_clause,
        # A tag question, and a clause after a dash, would otherwise be conjuncts.
        clauses.set_off_tag_question,
        fragments.set_off_fragment,
        extraction.subordinate_serial_verb,
        extraction.split_relative_clause,
        parentheticals.group_clause_after_dash,
        remnants.lift_nested_conjuncts,
        multiwords.group_at_least,
        multiwords.group_more_than,
        multiwords.nest_prepositions,
        multiwords.nest_complementizers,
        multiwords.give_clause_to_degree_word,
        multiwords.take_measure_phrase,
        utterances.set_off_discourse_words,
    ),
)

COORDINATION = Phase(
    "coordination",
    assumes="A conjunction or a comma among the children may divide conjuncts.",
    establishes="A coordination of phrases is a node of conjuncts and separators alone, and a "
    "gapped conjunct is a GAP. Conjoined words of a flat noun wait for the last phase.",
    rules=(
        # Separators and auxiliaries are put right first, since conjuncts are found by them.
        separators.lift_comma_between_noun_phrases,
        separators.place_correlative_in_noun,
        separators.set_off_correlative,  # before "or either" is taken for one conjunction
        separators.group_conjunctions,
        separators.retag_conjoined_adjective,
        separators.group_listed_predicates,
        separators.mark_unlike_participles,
        auxiliaries.join_infinitives,
        auxiliaries.move_auxiliary_into_conjunct,
        auxiliaries.move_copula_into_conjunct,
        auxiliaries.move_auxiliary_out_of_conjunct,
        # From the surest evidence to the weakest: in "cut and dried hay" the verbs are conjoined,
        # though the stretches "cut" and "dried hay" could be conjuncts too.
        coordination.conjoin_like_neighbours,
        coordination.find_phrasal_conjuncts,
        coordination.bracket_conjuncts,
        coordination.bracket_unlike_list,
        coordination.bracket_adjective_list,
    ),
)

TAGS = Phase(
    "tags",
    assumes="The phrase is no coordination. Its null subject and passive trace are still there.",
    establishes="Its verb, complementizer, preposition or determiner has the right tag.",
    rules=(
        # An auxiliary must be known as one before the verb after it gets a phrase of its own.
        tagging.retag_auxiliary,
        verb_phrases.bracket_verb_phrase,
        verb_phrases.bracket_clause,
        # First the verb is found, and then its form: by its auxiliary, its trace or its clause.
        tagging.retag_missing_verb,
        tagging.retag_by_auxiliary,
        tagging.retag_passive_participle,
        tagging.retag_simple_past,
        tagging.retag_present_tense,
        tagging.retag_main_verb,
        tagging.retag_imperative,
        tagging.retag_inverted_verb,
        tagging.retag_complementizer,
        tagging.retag_preposition,
        tagging.retag_adverb,
        tagging.retag_enough,
        tagging.retag_in_noun_phrase,
    ),
)

ARGUMENTS = Phase(
    "arguments",
    assumes="The phrase's own words have their tags. Those of lower phrases may still be wrong.",
    establishes="Each argument is a sister of its head. Null subjects and passive traces are gone, "
    "and passives, control and null operators are marked.",
    rules=(
        parentheticals.lift_imperative_aside,
        extraction.bind_gap_at_comparative,
        extraction.mark_null_operator,
        extraction.give_gapped_gerund_to_adjective,
        extraction.raise_embedded_subject_trace,
        # The speaker must be a clause before its trace is bound.
        extraction.bracket_speaker_clause,
        extraction.bind_quoted_sentence,
        extraction.remove_trace_of_ancestor,
        # Pied-piping gives roles, which keep the rule for wh-determiners off that phrase.
        extraction.take_pied_piped_words,
        extraction.give_noun_to_wh_word,
        extraction.give_phrase_to_how,
        # A clause has one subject, and is a bare predicate only once a null one is gone.
        clauses.keep_last_subject,
        clauses.remove_null_subject,
        clauses.flatten_small_clause,
        clauses.cluster_small_clauses,
        clauses.unwrap_bare_predicate,
        clauses.group_subordinator,
        clauses.mark_elliptical_inversion,
        clauses.take_fronted_predicate,
        clauses.analyse_cleft,
        clauses.group_extraposed_apposition,
        # The passive trace is the evidence for a passive, and may come from a flattened small
        # clause. It goes before control is marked, or it would count as an object.
        verb_phrases.mark_passive,
        missing_objects.mark_impersonal_passive,
        missing_objects.tag_adverbial_noun_phrase,
        missing_objects.take_quoted_interjection,
        missing_objects.restore_passive_object,
        verb_phrases.take_stranded_preposition,
        verb_phrases.remove_passive_trace,
        verb_phrases.mark_subject_control,
        verb_phrases.bracket_object,
    ),
)

NOUNS = Phase(
    "asides and nouns",
    assumes="The arguments are known, so a noun phrase that is left after a mark is an aside.",
    establishes="Asides, quantities and possessors are phrases with heads, and a noun phrase has "
    "its NOUN. The tables can now give every other node its role.",
    rules=(
        # Brackets around a noun phrase make an aside. Only other brackets are mere punctuation.
        parentheticals.group_parenthetical,
        parentheticals.put_brackets_in_phrase,
        parentheticals.group_noun_phrases_after_clause,
        parentheticals.analyse_parenthetical,
        # A range first: its "to" may be tagged IN, and is no preposition.
        quantities.group_range,
        quantities.give_number_to_currency,
        quantities.give_day_to_month,
        quantities.group_preposition_in_quantity,
        quantities.group_adverbs_in_quantity,
        quantities.set_off_opening_sign,
        quantities.label_nominal_adverb,
        noun_phrases.bracket_preposition,
        noun_phrases.give_possessor_to_clitic,
        noun_phrases.unstack_relative_clauses,
        noun_phrases.take_apposition_as_modifier,
        nouns.attach_parenthetical_in_compound,
        nouns.set_off_name_suffix,
        nouns.conjoin_flat_list,
        # The last rule for an NP: it needs the determiner, and hides the words under a NOUN.
        noun_phrases.insert_noun_level,
        # The last rule for a NOUN: the roles that it gives would stop those for suffixes and lists.
        noun_phrases.conjoin_nouns,
    ),
)

WHOLE_TREE_PHASES = (RESTORATION, TRACES)
PHRASE_PHASES = (LABELS, BRACKETS, COORDINATION, TAGS, ARGUMENTS, NOUNS)

CCGBANK = RuleOrder(
    whole_tree=tuple(rule for phase in WHOLE_TREE_PHASES for rule in phase.rules),
    phrase=tuple(rule for phase in PHRASE_PHASES for rule in phase.rules),
)

# Rules of earlier releases, each of which mended one badly bracketed tree. Settings may name them.
RETIRED_RULES = labels(
    """nested-possessive object-under-auxiliary relative-under-pp run-on-clauses
    stray-bracket topic-beside-clause unbracketed-relative unbracketed-subject unmarked-inversion"""
)
