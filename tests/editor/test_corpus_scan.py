from project import ROWED, SLEPT, TRANSITIVE, WITH_PP


def test_the_category_pickers_counts_follow_corrections_and_undo(user):
    user.source.write_text("\n".join((ROWED, SLEPT, ROWED.replace("Mira", "Ana"))))
    scan = user.open("tale.1").window.scan
    assert scan.categories_of("rowed") == {WITH_PP: 2}
    user.select("PP@5-6")
    user.press("R")
    assert scan.categories_of("rowed") == {WITH_PP: 1, TRANSITIVE: 1}
    assert scan.categories[WITH_PP] == 1
    user.press("Ctrl+Z")
    assert scan.categories_of("rowed") == {WITH_PP: 2}
    assert TRANSITIVE not in scan.categories
