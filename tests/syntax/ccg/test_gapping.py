from ccgforge.syntax.ccg.verifier import verify
from notation import derivation, links

PLAYS = r"{S[dcl] {NP Dana} {S[dcl]\NP {TV plays} {NP cello}}}"
CLUSTER = r"{S\(VP/NP) {S/VP {NP %s}} {VP\(VP/NP) {NP %s}}}"


def gapped(left, cluster, mark="conj", alignment=()):
    root = derivation(f"{{S[dcl] {left} {{S[dcl][conj] {{{mark} and}} {cluster}}}}}")
    root.children[1].alignment = tuple(((r, r + 1), span) for r, span in alignment)
    return root


def problem(root):
    (found,) = verify(root).problems
    return found.message


def test_remnants_copy_the_dependencies_of_their_correlates():
    root = gapped(PLAYS, CLUSTER % ("Lee", "viola"))
    assert verify(root).beyond_ccgbank
    assert links(root) == {"plays 1 Dana", "plays 2 cello", "plays 1 Lee", "plays 2 viola"}


def test_dependencies_are_copied_at_any_depth_and_to_each_gapped_conjunct():
    left = r"""{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/(S[b]\NP) will}
        {S[b]\NP {(S[b]\NP)/NP choose} {NP {NP[nb]/N the} {N tea}}}}}"""
    left = f"{{S[dcl] {left} {{S[dcl][conj] {{, ,}} {CLUSTER % ('you', 'coffee')}}}}}"
    assert links(gapped(left, CLUSTER % ("they", "milk"), ";")) == {
        *("will 2 choose", "the 1 tea", "will 1 we", "will 1 you", "will 1 they"),
        *("choose 1 we B", "choose 1 you B", "choose 1 they B"),
        *("choose 2 tea", "choose 2 coffee", "choose 2 milk"),
    }


def test_a_dependency_between_correlates_is_copied_between_their_remnants_only():
    left = r"{S[dcl] {NP risks} {S[dcl]\NP {(S[dcl]\NP)/(S[adj]\NP) were} {S[adj]\NP high}}}"
    cluster = r"{S\(VP/(S[adj]\NP)) {S/VP {NP gains}} {VP\(VP/(S[adj]\NP)) {S[adj]\NP low}}}"
    assert links(gapped(left, cluster)) == {
        *("were 1 risks", "were 2 high", "high 1 risks B"),
        *("were 1 gains", "were 2 low", "low 1 gains B"),
    }


def test_an_adjunct_remnant_modifies_the_verb_with_or_without_a_correlate():
    cluster = r"{S\VP {S/VP {NP Lee}} {ADV later}}"
    early = r"{S[dcl] {NP Dana} {S[dcl]\NP {S[dcl]\NP left} {ADV early}}}"
    for left in (early, r"{S[dcl] {NP Dana} {S[dcl]\NP left}}"):
        assert {"later 2 left", "left 1 Lee"} <= links(gapped(left, cluster))


GAVE = r"{S[dcl] {NP Dana} {S[dcl]\NP {TV {TV/NP gave} {NP Ann}} {NP books}}}"


def test_an_inferred_correlate_is_on_the_remnants_side_and_else_rightmost():
    assert {"gave 1 Lee", "gave 2 maps"} <= links(gapped(GAVE, CLUSTER % ("Lee", "maps")))


def test_an_inferred_correlate_is_the_least_embedded():
    left = r"""{S[dcl] {NP Dana} {S[dcl]\NP {S[dcl]\NP {TV plays} {NP cello}}
        {ADV {ADV/NP in} {NP May}}}}"""
    found = links(gapped(left, CLUSTER % ("Lee", "viola")))
    assert "plays 2 viola" in found and "in 3 viola" not in found


def test_the_steps_own_alignment_decides():
    root = gapped(GAVE, CLUSTER % ("Lee", "Bo"), alignment=[(5, (0, 1)), (6, (2, 3))])
    assert "gave 3 Bo" in links(root) and "gave 2 Bo" not in links(root)


def test_a_remnant_needs_a_correlate_of_its_category():
    cluster = r"{S\(VP/PP) {S/VP {NP Lee}} {VP\(VP/PP) {PP there}}}"
    assert '"there" (PP) has no correlate' in problem(gapped(PLAYS, cluster))
    wrong = gapped(PLAYS, CLUSTER % ("Lee", "viola"), alignment=[(4, (0, 1)), (5, (1, 2))])
    assert '"viola" (NP) has no correlate' in problem(wrong)


def test_correlates_must_be_in_order():
    root = gapped(PLAYS, CLUSTER % ("Lee", "viola"), alignment=[(4, (2, 3)), (5, (0, 1))])
    assert "not in the order" in problem(root)


def test_only_a_cluster_of_remnants_can_be_gapped():
    assert "no cluster" in problem(
        gapped(PLAYS, r"{S[dcl]\S[dcl] {NP he} {(S[dcl]\S[dcl])\NP said}}")
    )


def test_a_gapped_conjunct_needs_a_left_conjunct():
    root = derivation(f"{{S[dcl][conj] {{conj and}} {CLUSTER % ('Lee', 'viola')}}}")
    assert "no left conjunct" in problem(root)
