"""The one table of actions: name, menu, text, keys, and the command that each runs."""

from functools import partial

from ccgforge_editor.commands import applicability as when
from ccgforge_editor.commands import (
    constraints,
    decisions,
    files,
    grammars,
    helping,
    navigating,
    pictures,
    reviewing,
    tree_edits,
    viewing,
)
from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.commands.imported import ImportComparison
from ccgforge_editor.commands.repeats import SimilarCorrections
from ccgforge_editor.commands.rule_effects import RuleEffects
from ccgforge_editor.commands.texts import CorpusFromText
from ccgforge_editor.commands.tour import Tour
from ccgforge_editor.model.action import Action
from ccgforge_editor.panels.corpus.lexicon import LexiconPanel
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.corpus.statistics import StatisticsPanel
from ccgforge_editor.panels.corpus.suspects import SuspectsPanel
from ccgforge_editor.window import Window

Row = Action[Window]
# A row that is first in its menu group, works with no corpus open, or is in the context menu
# `when` it applies to the selection.
first = partial(Row, starts_group=True)
always = partial(Row, needs_corpus=False)
on_node = partial(Row, applies=when.always)
first_on_node = partial(on_node, starts_group=True)

# fmt: off
ACTIONS: tuple[Action[Window], ...] = (
    always("open", "File", "Open a folder…", "Ctrl+O", files.open_folder),
    always("open-file", "File", "Open a file…", "Ctrl+Shift+O", files.open_file),
    always("new-corpus", "File", "New corpus from text…", "Ctrl+N",
           lambda w: w.controller(CorpusFromText).ask()),
    always("sample", "File", "Try the sample", "", files.open_sample),
    Row("recent", "File", "Open a recent corpus…", "Ctrl+R", files.open_recent),
    first("base", "File", "Build on existing derivations…", "", files.choose_base),
    Row("patches", "File", "Keep the patches in another folder…", "", files.save_elsewhere),
    Row("reconvert", "File", "Convert the corpus again", "F5", navigating.resume_conversion),
    first("export", "File", "Export…", "Ctrl+E", lambda w: w.controller(Exporter).ask()),
    Row("save-view", "File", "Save the view…", "Ctrl+Shift+S",
        partial(pictures.choose_picture, saves=True)),
    always("quit", "File", "Quit", "Ctrl+Q", Window.close, starts_group=True),

    Row("undo", "Edit", "Undo", "Ctrl+Z", reviewing.undo, short_text="↶ Undo"),
    Row("redo", "Edit", "Redo", "Ctrl+Shift+Z Ctrl+Y", partial(reviewing.undo, redo=True)),
    Row("remove", "Edit", "Remove a correction…", "Backspace", reviewing.choose_removal),
    first("copy-view", "Edit", "Copy the view…", "Ctrl+C",
          partial(pictures.choose_picture, saves=False)),
    Row("annotator", "Edit", "Set your name…", "", reviewing.set_annotator),

    Row("attention", "Sentence", "Next that needs attention", "N",
        navigating.next_needing_attention, short_text="Next →"),
    Row("attention-back", "Sentence", "Previous that needs attention", "Shift+N",
        partial(navigating.next_needing_attention, step=-1)),
    Row("next", "Sentence", "Next sentence", "PgDown", navigating.next_sentence),
    Row("previous", "Sentence", "Previous sentence", "PgUp",
        partial(navigating.next_sentence, step=-1)),
    Row("go", "Sentence", "Go to id…", "Ctrl+G", navigating.go_to),
    first("mark", "Sentence", "Next mark or difference", ".", navigating.next_mark),
    Row("mark-back", "Sentence", "Previous mark or difference", ",",
        partial(navigating.next_mark, step=-1)),
    first("accept", "Sentence", "Accept and go on", "Ctrl+Return Ctrl+Enter", reviewing.accept,
          short_text="✓ Accept", reads_annotated=True),
    Row("keep", "Sentence", "Keep the stored result", "K", reviewing.keep_stored),
    Row("later", "Sentence", "Come back later", "L",
        partial(reviewing.toggle_verdict, name="later"), reviewing.is_for_later, "⚑ Later"),
    Row("exclude", "Sentence", "Exclude", "X",
        partial(reviewing.toggle_verdict, name="exclude"), reviewing.is_excluded, "⊘ Exclude"),
    Row("note", "Sentence", "Note on the sentence…", "O", reviewing.add_note),

    on_node("fixes", "Correct", "List the fixes", "F", reviewing.list_fixes),
    *(Row(f"fix-{number}", "", "Apply a listed fix", str(number),
          partial(reviewing.take_fix, number=number)) for number in range(1, 10)),
    first_on_node("role", "Correct", "Complement or adjunct", "R", decisions.toggle_role,
                  applies=when.has_role),
    on_node("head", "Correct", "Make head", "H", decisions.make_head, applies=when.is_no_head),
    on_node("gapping", "Correct", "Gapping…", "G", decisions.assist_gapping, operation="align",
            applies=when.is_in_gapping),
    on_node("unlike", "Correct", "Unlike coordination…", "U", decisions.assist_unlike,
            operation="unlike", applies=when.is_coordination),
    on_node("coordination", "Correct", "Coordination or apposition…", "J",
            decisions.choose_coordination, applies=when.joins_phrases),
    on_node("controller", "Correct", "Understood subject…", "S", decisions.choose_controller,
            applies=when.has_null_subject),
    first_on_node("tag", "Correct", "Tag or label…", "T", tree_edits.relabel,
                  applies=when.has_label),
    on_node("attach", "Correct", "Attach elsewhere…", "M", tree_edits.attach,
            applies=when.can_move),
    on_node("wrap", "Correct", "Wrap in a phrase…", "W", tree_edits.wrap, applies=when.are_sisters),
    on_node("unwrap", "Correct", "Unwrap, or remove a null element", "Del", reviewing.delete,
            applies=when.can_be_removed),
    on_node("add-null", "Correct", "Add a null element…", "E", tree_edits.add_null,
            applies=when.is_below_root),
    on_node("coindex", "Correct", "Co-index…", "I", tree_edits.coindex, applies=when.is_null),
    first_on_node("category", "Correct", "Category…", "C", constraints.choose_category,
                  operation="category", applies=when.has_words),
    on_node("bracket", "Correct", "Require this bracket", "B",
            partial(constraints.bracket, value="wanted"), operation="bracket",
            applies=when.is_no_step),
    on_node("no-bracket", "Correct", "Forbid this bracket", "Shift+B",
            partial(constraints.bracket, value="forbidden"), operation="bracket",
            applies=when.is_bracket),
    on_node("rule", "Correct", "Rule of this step…", "Shift+R", constraints.choose_rule,
            operation="rule", applies=when.is_step),
    on_node("step-head", "Correct", "Make head of its step", "Shift+H", constraints.make_step_head,
            operation="step-head", applies=when.is_no_head_of_step),
    on_node("indices", "Correct", "Indices of this word…", "Shift+I", constraints.choose_indices,
            operation="indices", applies=when.is_word),
    first_on_node("node-note", "Correct", "Note on the node…", "Shift+O",
                  partial(reviewing.add_note, on_node=True), applies=when.is_node),

    on_node("why", "View", "Why this category?", "? Shift+?", lambda w: w.show_panel("Why"),
            applies=when.has_words),
    Row("automatic", "View", "Automatic version", "A", viewing.toggle_automatic,
        lambda w: w.document.shows_automatic),
    Row("compare", "View", "Compare versions", "D", viewing.toggle_comparison,
        lambda w: w.panes.is_comparing, short_text="Compare", reads_annotated=True),
    Row("preprocessed", "View", "Tree after preprocessing", "P", viewing.toggle_preprocessed,
        lambda w: w.document.shows_preprocessed, short_text="Preprocessed"),
    Row("drawn", "View", "Drawn tree and proof", "V", viewing.toggle_drawn_trees,
        lambda w: not w.preferences.shows_rows, short_text="Tree and proof"),
    Row("as-tree", "View", "Derivation as a tree", "Ctrl+T", viewing.toggle_derivation_tree,
        lambda w: w.preferences.derivation_as_tree, short_text="As a tree"),
    first_on_node("fold", "View", "Fold or unfold", "Space", viewing.fold,
                  applies=when.is_several_words),
    Row("unfold", "View", "Unfold all", "Shift+Space", viewing.unfold_all),
    on_node("narrow", "View", "Focus on the selection", "Z", viewing.narrow,
            lambda w: w.panes.framing.focus is not None, applies=when.is_several_words),
    first("zoom-in", "View", "Zoom in", "+ = Ctrl++", partial(viewing.zoom, factor=1.2)),
    Row("zoom-out", "View", "Zoom out", "- Ctrl+-", partial(viewing.zoom, factor=1 / 1.2)),
    Row("fit", "View", "Fit the whole sentence", "0", viewing.fit, short_text="Fit"),
    Row("reset-zoom", "View", "Automatic zoom", "Ctrl+0", viewing.reset_zoom),
    first("arrange", "View", "Arrange tree and proof…", "Shift+V", viewing.choose_arrangement),
    Row("queue", "View", "Queue", "F9", viewing.toggle_queue,
        lambda w: not w.queue_view.isHidden(), short_text="☰ Queue"),
    Row("close-drawer", "View", "Close the corpus panel", "Ctrl+W", navigating.close_drawer,
        short_text="✕"),
    Row("sentence-only", "View", "The sentence alone", "F11", viewing.toggle_sentence_only,
        lambda w: w.workbench.is_bare),
    Row("together", "View", "Scroll together", "", viewing.toggle_scrolling_together,
        lambda w: w.preferences.scroll_together),
    Row("panel", "View", "Next panel", "]", navigating.next_panel),
    Row("panel-back", "View", "Previous panel", "[", partial(navigating.next_panel, step=-1)),
    Row("part", "View", "Go to panel, queue or sentence", "F6", navigating.next_part),
    Row("escape", "View", "Back to the sentence; deselect", "Esc", navigating.back_to_sentence),
    always("dark", "View", "Dark theme", "", viewing.toggle_theme, viewing.is_dark,
           starts_group=True),
    always("larger", "View", "Larger font", "Ctrl+]", partial(viewing.change_font_size, step=1)),
    always("smaller", "View", "Smaller font", "Ctrl+[", partial(viewing.change_font_size, step=-1)),
    first("gcg", "View", "Generalized categorial grammar", "Shift+G", grammars.switch,
          grammars.is_switched, short_text="GCG"),

    Row("words", "Search", "Find words in the queue…", "Ctrl+Shift+F", navigating.find_words),
    Row("filter", "Search", "Filter the queue…", "Q", navigating.choose_filter),
    Row("differing", "Search", "Where ours differs from the imported", "",
        lambda w: w.controller(ImportComparison).start()),
    first("search", "Search", "Search by pattern…", "Ctrl+F", lambda w: w.panel(SearchPanel).ask()),
    on_node("like", "Search", "Find others like this", "Ctrl+L",
            lambda w: w.panel(SearchPanel).find_like(), reads_annotated=True),
    Row("lexicon", "Search", "Lexicon", "Shift+L", lambda w: w.panel(LexiconPanel).look_up(),
        reads_annotated=True),
    first("suspects", "Search", "Suspects", "Shift+S",
          lambda w: w.show_panel(SuspectsPanel.title, focus=True)),
    Row("suspect-fix", "Search", "Take the suspect's fix", "Y",
        lambda w: w.panel(SuspectsPanel).take_fix()),
    Row("propbank", "Search", "Compare with PropBank…", "",
        lambda w: w.panel(SuspectsPanel).choose_propbank()),
    first("fix-like", "Search", "Fix all like the last correction…", "Shift+F",
          lambda w: w.controller(SimilarCorrections).fix_all()),
    Row("fix-matches", "Search", "Fix every match…", "Ctrl+B",
        lambda w: w.panel(SearchPanel).fix_all()),
    Row("rule-effects", "Search", "What the standing rules change…", "",
        lambda w: w.controller(RuleEffects).ask()),
    Row("statistics", "Search", "Statistics", "Shift+T",
        lambda w: w.panel(StatisticsPanel).recount()),

    Row("palette", "Help", "Command palette…", "Ctrl+K", helping.show_palette),
    always("keys", "Help", "Keys", "F1", helping.show_keys),
    always("tour", "Help", "Tour of the sample", "F2", lambda w: w.controller(Tour).advance()),
)
# fmt: on
