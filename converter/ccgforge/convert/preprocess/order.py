"""Which preprocessing rules run, and in what order. Another analysis is another `RuleOrder`."""

from dataclasses import dataclass

from ccgforge.convert.preprocess import (
    auxiliaries,
    clauses,
    coordination,
    extraction,
    fillers,
    fragments,
    hyphens,
    indices,
    missing_nulls,
    missing_tags,
    multiwords,
    noun_phrases,
    nouns,
    parentheticals,
    quantities,
    remnants,
    separators,
    sharing,
    tagging,
    verb_phrases,
)
from ccgforge.convert.preprocess.rule import PreprocessingRule


@dataclass(frozen=True, eq=False)
class RuleOrder:
    """The `whole_tree` rules run once, on the root. The `phrase` rules then run on each phrase."""

    whole_tree: tuple[PreprocessingRule, ...]
    phrase: tuple[PreprocessingRule, ...]


# Switching off the name "restoration" switches off all of these.
RESTORATION = (
    missing_tags.restore_adverbials, missing_tags.restore_subjects,
    missing_tags.restore_complements,
    missing_nulls.restore_nulls,
)  # fmt: skip

CCGBANK = RuleOrder(
    whole_tree=(
        *RESTORATION,
        indices.mark_trace_of_fronted_object, indices.link_stray_traces,
        sharing.regularize_shared_phrases, sharing.place_shared_phrases,
        indices.lift_modifiers_of_traces, indices.remove_stray_nulls,
        fillers.join_topic_to_clause, fillers.mark_fillers,
    ),
    phrase=(
        parentheticals.lower_closing_bracket, quantities.group_range_with_sign,
        hyphens.conjoin_by_slash, hyphens.group_compounds,
        fragments.label_heading, fragments.label_unknown_phrase, fragments.label_root_parenthetical,
        fragments.label_stranded_conjunct, fragments.label_reduced_relative,
        fragments.analyse_fragment, fragments.label_verbless_clause,
        noun_phrases.give_title_to_possessor,
        nouns.lift_possessive, nouns.give_complement_to_noun, nouns.relabel_nested_noun,
        nouns.relabel_nested_compound, nouns.conjoin_determiners, nouns.lift_determiner,
        nouns.group_brackets_in_noun, nouns.give_operand_to_sign,
        clauses.wrap_cited_phrase, noun_phrases.wrap_nominal_clause,
        noun_phrases.bracket_relative_clause, clauses.bracket_embedded_clause,
        clauses.bracket_run_on_clauses, clauses.label_inverted_clause,
        clauses.set_off_tag_question, parentheticals.group_clause_after_dash,
        remnants.lift_nested_conjuncts,
        multiwords.group_at_least, multiwords.group_more_than, multiwords.nest_prepositions,
        multiwords.nest_complementizers, multiwords.give_clause_to_degree_word,
        multiwords.take_measure_phrase,
        separators.lift_comma_between_noun_phrases, separators.set_off_correlative,
        separators.group_conjunctions, separators.retag_conjoined_adjective,
        auxiliaries.move_auxiliary_into_conjunct, auxiliaries.move_auxiliary_out_of_conjunct,
        coordination.conjoin_like_neighbours, coordination.find_phrasal_conjuncts,
        coordination.bracket_conjuncts, coordination.bracket_unlike_list,
        tagging.retag_auxiliary, verb_phrases.bracket_verb_phrase, verb_phrases.bracket_clause,
        tagging.retag_missing_verb, tagging.retag_by_auxiliary, tagging.retag_passive_participle,
        tagging.retag_simple_past, tagging.retag_present_tense, tagging.retag_main_verb,
        tagging.retag_imperative, tagging.retag_inverted_verb, verb_phrases.lower_object_trace,
        tagging.retag_complementizer, tagging.retag_preposition, tagging.retag_adverb,
        tagging.retag_in_noun_phrase,
        clauses.bracket_subject, parentheticals.lift_imperative_aside,
        extraction.mark_null_operator, extraction.raise_embedded_subject_trace,
        extraction.bracket_speaker_clause, extraction.bind_quoted_sentence,
        extraction.remove_trace_of_ancestor, extraction.take_pied_piped_words,
        extraction.give_noun_to_wh_word, extraction.give_phrase_to_how,
        clauses.keep_last_subject, clauses.remove_null_subject, clauses.flatten_small_clause,
        clauses.cluster_small_clauses, clauses.unwrap_bare_predicate, clauses.group_subordinator,
        clauses.mark_elliptical_inversion, clauses.take_fronted_predicate, clauses.analyse_cleft,
        clauses.group_extraposed_apposition,
        verb_phrases.mark_passive, verb_phrases.take_stranded_preposition,
        verb_phrases.remove_passive_trace, verb_phrases.mark_subject_control,
        verb_phrases.bracket_object,
        parentheticals.group_parenthetical, parentheticals.put_brackets_in_phrase,
        parentheticals.group_noun_phrases_after_clause, parentheticals.analyse_parenthetical,
        quantities.group_range, quantities.give_number_to_currency, quantities.give_day_to_month,
        quantities.group_preposition_in_quantity, quantities.label_nominal_adverb,
        noun_phrases.give_possessor_to_clitic, noun_phrases.unstack_relative_clauses,
        noun_phrases.give_relative_clause_to_object, noun_phrases.take_apposition_as_modifier,
        nouns.attach_parenthetical_in_compound, nouns.set_off_name_suffix, nouns.conjoin_flat_list,
        noun_phrases.insert_noun_level, noun_phrases.conjoin_nouns,
    ),
)  # fmt: skip
