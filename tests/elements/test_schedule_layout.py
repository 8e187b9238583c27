"""The schedule's table stays readable, and its notes and the basis say what is really done."""

import pytest

from tests.elements.test_site_chapter import step, words_of
from tests.records.test_site_sheets import chapter_of
from tests.support import results_of, straight, tendon

IN_TURN = [step("left", 500, holds=True), step("left", 1000), step("right", 1000)]
JOINT = [step("right", 1000, at="20 m"), step("right", 1000)]
LET_DOWN = [step("left", 1050, holds=True), step("left", 1000)]
JACK = {"ram_area": "250 cm2", "stroke": "300 mm"}


def calculated(stressing, **changes):
    design = straight(40, 0.4, stressing=stressing, **changes)
    return results_of(code="aci318-19", jacks={"J": JACK}, tendons={"T": design})


def test_under_headings_a_running_total_has_a_row_of_its_own():
    # Without friction the first pull gives 1000 kN × 40 m / 200 MN, and the second wins back the set.
    table = chapter_of(calculated(IN_TURN, duct="free", anchor_set="10 mm"))["steps"]
    rows = [[cell for cell in row.cells if cell] for row in table.rows]
    assert [row[0] for row in rows] == ["T", "1", "2", "T", "3", "Running\u00a0total"]
    assert rows[2][-3:] == ["200", "186", "214"] and rows[-1][1:] == ["210", "196", "224"]
    # No page breaks inside a pull.
    assert [row.style == "lead" for row in table.rows] == [False, True, False, False, True, False]


@pytest.mark.parametrize(
    ("title", "headed"), [("Top row", False), ("Continuity tendon in the north web of the second span", True)]
)
def test_a_title_that_would_wrap_often_becomes_a_heading(title, headed):
    results = calculated(IN_TURN[1:], title=title, jack="J", datum="20 %", quantity=3)
    table = chapter_of(results)["steps"]
    assert table.scale == 1 and (table.heads[0].title != "Tendon") == headed
    assert ("Take every tendon of a heading" in words_of(results)) == headed


@pytest.mark.parametrize(
    ("stressing", "sentence"),
    [
        (IN_TURN, "The limits on single pulls are a guide"),
        ([step("both", 1000)], "The limits on each end are a guide"),
        (JOINT, "Each newly stressed length is judged by itself"),
    ],
)
def test_the_schedule_says_what_the_record_judges(stressing, sentence):
    (said,) = [note for note in chapter_of(calculated(stressing))["explanations"] if "judged" in note]
    assert said.startswith(sentence)


@pytest.mark.parametrize(
    ("stressing", "methods"),
    [
        (IN_TURN[1:], ""),
        (IN_TURN, "Holds."),
        (LET_DOWN, "Holds. Let-downs."),
        (JOINT, "Joints and couplers."),
    ],
)
def test_the_basis_has_the_method_of_each_way_of_stressing_that_is_used(stressing, methods):
    text = words_of(calculated(stressing))
    assert " ".join(m for m in ("Holds.", "Let-downs.", "Joints and couplers.") if m in text) == methods


def test_the_row_that_the_hand_formulas_need_is_named():
    assert "for the hand formulas " in words_of(results_of(tendons={"T": tendon(anchor_set="6 mm")}))


@pytest.mark.parametrize(("stressing", "headed"), [(IN_TURN[1:2], False), (IN_TURN[1:], True)])
def test_two_bands_of_fractions_never_stand_side_by_side(stressing, headed):
    results = results_of(units="US", code="aci318-19", tendons={"T": tendon(stressing=stressing)})
    context = chapter_of(results)
    assert context["has_headings"] == headed and "Running total" not in dict(context["steps"].groups)
