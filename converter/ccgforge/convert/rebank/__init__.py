"""The switches of the `rebank` profile, after Honnibal, Curran and Bos 2010, and beyond.

A rule belongs here if it departs from CCGbank's analysis and a switch turns it on. These rules run
once the roles are known and a person's decisions are in place, so they start from the tree that the
default profile would derive, and a decision always wins.
"""

from collections.abc import Sequence

from ccgforge.convert.rebank import (
    appositives,
    citations,
    compounds,
    conjunctions,
    displaced,
    flat,
    fragments,
    names,
    noun_clauses,
    nouns,
    parallel,
    predicates,
    subjects,
    titles,
    words,
)
from ccgforge.convert.rebank.determiners import with_determiners
from ccgforge.convert.rebank.quotation_pairs import with_paired_marks
from ccgforge.convert.rebank.quotations import KEPT, with_quotation_marks
from ccgforge.convert.rebank.switch import Context
from ccgforge.convert.trees.draft import Draft
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.understood.classes import word_classes
from ccgforge.syntax.penn.tree import Tree

ORDER = (
    # Heads come first, since the later rules look at what follows a head.
    conjunctions.conjoin_at_ampersand,
    conjunctions.conjoin_other_authors,
    conjunctions.conjoin_modifiers,
    compounds.group_abbreviated_term,
    flat.unstack_modifiers,
    flat.unstack_relational_adjective,
    flat.head_compound_adjective_by_noun,
    flat.give_noun_to_preposition,
    flat.give_foreign_noun_to_preposition,
    flat.move_head_off_else,
    names.move_head_off_suffix,
    names.move_head_off_region,
    names.group_name_in_compound,
    compounds.group_measure,
    names.group_label_in_compound,
    compounds.give_noun_to_hyphenated_word,
    words.group_degree_adverb,
    words.give_adverb_to_modifier,
    titles.group_title,
    words.give_goal_to_source,
    parallel.head_by_first_phrase,
    words.free_phrase_after_deictic,
    words.free_circumstance_of_adjective,
    words.give_phrase_to_first_word,
    words.lift_particle_and_goal,
    words.take_particle,
    predicates.give_complement_to_adjective,
    predicates.take_phrase_after_light_verb,
    predicates.take_place_of_participle,
    predicates.free_degree_phrase,
    fragments.make_clause_a_fragment,
    citations.give_citation_to_clause,
    # An appositive must be known before modifiers move into the noun, because it stays outside.
    appositives.set_off_appositives,
    appositives.link_appositive_after_dash,
    displaced.link_extraposed_modifier,
    displaced.link_shared_modifier,
    noun_clauses.give_that_clause_to_noun,
    subjects.free_infinitive_of_noun,
    subjects.free_uncontrolled_adjunct,
    nouns.take_phrase_inside_noun,
    nouns.give_phrase_to_quantifier,
    # This moves what the rules above made arguments, and leaves a quantifier's of-phrase alone.
    nouns.attach_to_noun,
    nouns.pied_pipe_noun_modifier,
    # These two need the noun whole, with its arguments and modifiers inside.
    displaced.give_noun_to_relative,
    nouns.give_possessor_to_noun,
)


def apply_switches(draft: Draft, source: Tree, settings: Settings) -> None:
    """Each rule in turn meets the phrases of its labels, from the bottom up."""
    context = Context(draft, source, settings.switches, word_classes(settings))
    phrases = [node for node in draft.root.walk() if node.children and not node.is_wordless][::-1]
    for rule in ORDER:
        if not rule.name or rule.name in settings.switches:
            for node in phrases:
                # A phrase that an earlier rule dissolved no longer has its children.
                if node.label in rule.at and node.children[0].parent is node:
                    draft.rule = rule.name
                    rule.change(node, context)


def finish(
    pieces: Sequence[Derivation], source: Tree, settings: Settings
) -> tuple[Derivation, ...]:
    """A derivation or its fragments, with the profile's determiners and quotation marks."""
    spelt = tuple(with_determiners(piece, settings.switches) for piece in pieces)
    return (
        with_quotation_marks(spelt, with_paired_marks(source))
        if KEPT in settings.switches
        else spelt
    )
