"""What the tendon chapters print can be repeated with a pencil, and no derivation is printed twice."""

import math
import random
import re
from itertools import pairwise

import pytest
import yaml

from ptreport.core.printing import Printer
from ptreport.document.chart_boxes import take_plots
from ptreport.document.package import Package
from ptreport.document.plot import plot_from_json
from ptreport.elements.tendons.charts import force_charts
from ptreport.elements.tendons.drawn_path import DrawnSegment
from ptreport.elements.tendons.notation import notation
from ptreport.elements.tendons.plan import laid_out
from ptreport.elements.tendons.results import TENDON_RESULTS
from tests.support import BASE, html_of, results_of, tendon

DUCTS = {name: duct | {"minimum_radius": "2 m"} for name, duct in BASE["ducts"].items()} | {
    "k": {"mu": 0.19, "unintended_angle": "0.006 rad/m", "minimum_radius": "2 m"}
}
POINTS = [{"pressure": f"{bar} bar", "force": f"{kn} kN"} for bar, kn in ((0, 0), (300, 700), (700, 1700))]
JACKS = {
    "J": {"ram_area": "250 cm2", "capacity": "2000 kN", "stroke": "100 mm", "strand_length": "400 mm"},
    "C": {"calibration": POINTS, "calibrated": "2026-11-01", "calibration_interval": "180 days"},
    "S": {"ram_area": "30 cm2", "capacity": "200 kN", "single_strand": True},
}
SPAN = {"length": "20 m", "shape": "parabola", "low": "100 mm", "end": "700 mm"}


def pulls(*steps):
    return [{"end": end, "force": f"{force} kN"} for end, force in steps]


def designs_of(results):
    return results.working["tendons"].designs


def values(lines):
    return {line.name: line.value for line in lines}


def random_path(chance):
    length = f"{chance.uniform(3, 25):.1f} m"
    segments = [
        {"length": length},
        {"radius": "9 m", "angle": "1.3 rad"},
        {"length": length, "angle": "0.3 rad", "duct": "k"},
        {"length": length, "drape": "400 mm"},
        {"angle": "0.08 rad"},
    ]
    shapes = [
        {},
        {"shape": "harped", "low_at": [0.3, 0.7]},
        {"shape": "reversed_parabola", "inflection": [0.1, 0.15]},
    ]
    points = [[f"{x} m", f"{x * x / 90} m", f"{0.5 + 0.3 * math.cos(x / 4)} m"] for x in range(0, 30, 3)]
    return chance.choice(
        [
            {"segments": [*chance.choices(segments, k=chance.randint(0, 4)), chance.choice(segments[:4])]},
            {"start": "500 mm", "spans": [SPAN | shape for shape in chance.choices(shapes, k=2)]},
            {"points": points, "join": chance.choice(["smooth", "straight"])},
        ]
    )


def random_results(seed):
    chance = random.Random(seed)
    steps = [(chance.choice(["left", "right", "both"]), chance.choice([900, 1300, 1400])) for _ in range(3)]
    design = tendon(
        path=random_path(chance),
        duct=chance.choice(["d", "k"]),
        stressing=pulls(*steps[: chance.randint(1, 3)]),
        anchor_set=chance.choice(["0 mm", "3 mm", "12 mm"]),
        seating=chance.choice(["mirror", "levelled", "reverse_friction"]),
        geometry=chance.choice(["exact", "small_angle"]),
        anchorage_friction=chance.choice(["0 %", "2 %"]),
        datum=chance.choice(["0 %", "20 %"]),
        jack=chance.choice(list(JACKS)),
        right_jack=chance.choice(list(JACKS)),
        stressing_date="2027-02-03",
        time_to_grouting="100 h",
    )
    report = {"detail": chance.choice(["standard", "full"])}
    return results_of(code="aashto-lrfd", ducts=DUCTS, jacks=JACKS, tendons={"T": design}, report=report)


@pytest.mark.parametrize("seed", range(60))
def test_any_tendon_can_be_followed_from_its_tables(seed):
    results = random_results(seed)
    design, found = designs_of(results)["T"], results[TENDON_RESULTS]["T"]
    lines, along = list(design.derivations.lines()), design.along
    for check in results.checks:
        if check.status != "skipped":
            assert pytest.approx(check.value) in [line.value for line in design.derivations.values]
    cells = [*along.means, *(stress for row in along.stresses for stress in row.stresses)]
    for line in lines:
        for name in {"sigma_L", "sigma_R", "sigma_x", "sigma_m_jacked", "sigma_m_seated"} & line.terms.keys():
            assert pytest.approx(line.terms[name].value, rel=1e-5) in cells
    for column, mean in enumerate(along.means):
        rows = pairwise(along.stresses)
        area = sum((b.distance - a.distance) * (a.stresses[column] + b.stresses[column]) / 2 for a, b in rows)
        assert area / found.length == pytest.approx(mean, rel=1e-3)
    known = set(dict(notation(lines)))
    for line in lines:
        known.add(line.name)
        assert line.terms.keys() <= known


@pytest.mark.parametrize("seed", range(6))
def test_any_tendon_is_printed(seed):
    assert "Values for the checks" in html_of(random_results(seed))


def test_the_seating_lines_give_the_closed_form_of_a_mirror():
    # The lost area 2 P ((1 − exp(−c l)) / c − l exp(−c l)) is the set times EA, with c = 0.005 /m.
    reach, kept = 15.0, math.exp(-0.005 * 15.0)
    anchor_set = 2 * 1000e3 * ((1 - kept) / 0.005 - reach * kept) / 200e6
    design = tendon(anchor_set=f"{anchor_set * 1000!r} mm", stressing=pulls(("right", 1000)))
    ((_, lines),) = designs_of(results_of(tendons={"T": design}))["T"].derivations.seating
    assert values(lines) == pytest.approx(
        {"g_a": 0.125, "sigma_a": 1000e6 * kept, "sigma_R": 1000e6 * (2 * kept - 1), "a_check": anchor_set}
    )


def test_the_seating_lines_give_the_closed_form_of_reverse_friction():
    # The lost area is P (1 − exp(−c l))² / c.
    kept = math.exp(-0.005 * 15.0)
    anchor_set = 1000e3 * (1 - kept) ** 2 / 0.005 / 200e6
    design = tendon(anchor_set=f"{anchor_set * 1000!r} mm", seating="reverse_friction")
    ((_, lines),) = designs_of(results_of(tendons={"T": design}))["T"].derivations.seating
    assert values(lines) == pytest.approx(
        {"g_a": 0.075, "sigma_a": 1000e6 * kept, "sigma_L": 1000e6 * kept**2, "a_check": anchor_set}
    )


@pytest.mark.parametrize(
    ("end", "names"), [("left", ["sigma_L", "sigma_R"]), ("both", ["sigma_L", "sigma_a"])]
)
def test_a_set_that_reaches_all_along_a_tendon_without_friction_takes_an_even_loss(end, names):
    design = tendon(duct="free", anchor_set="6 mm", stressing=pulls((end, 1000)))
    ((_, lines),) = designs_of(results_of(tendons={"T": design}))["T"].derivations.seating
    loss = 200e9 * 0.006 / 40 * (2 if end == "both" else 1)
    assert values(lines) == pytest.approx({"Deltasigma_a": loss} | dict.fromkeys(names, 1000e6 - loss))


def test_the_losses_sum_and_show_what_the_second_end_recovers():
    design = tendon(stressing=pulls(("left", 1000), ("right", 1000)))
    first, second = designs_of(results_of(tendons={"T": design}))["T"].means
    one_end, two_ends = (1000e6 * (1 - math.exp(-g)) / g for g in (0.2, 0.1))
    assert first == pytest.approx((1000e6, 1000e6 - one_end, one_end, 0, one_end, None))
    assert second == pytest.approx((1000e6, 1000e6 - two_ends, two_ends, 0, two_ends, two_ends - one_end))


def test_the_length_of_a_parabola_is_that_of_its_chords():
    design = tendon(path={"segments": [{"length": "10 m", "drape": "2 m"}]})
    lines = designs_of(results_of(tendons={"T": design}))["T"].derivations.geometry
    chords = pairwise((k / 100, 2 * (k / 1000) ** 2) for k in range(1001))
    assert values(lines) == pytest.approx(
        {"theta_s": math.atan(0.4), "L_s": sum(math.dist(*chord) for chord in chords)}
    )


def like_designs(count, **changes):
    return {
        f"T{n}": tendon(anchor_set="3 mm", stressing=pulls(("left", 1000 + n)), **changes)
        for n in range(count)
    }


@pytest.mark.parametrize(("detail", "times"), [("standard", 1), ("full", 3)])
def test_like_designs_are_worked_once_unless_in_full(detail, times):
    note = {"chapter": "tendons.T0", "text": "Mind the sleeve."}
    results = results_of(tendons=like_designs(3), report={"detail": detail, "notes": [note]})
    html = html_of(results)
    for words in (
        "Where the seating ends",
        "Seating mirrors",
        "At the far end in step\u00a01",
        "Limit: stress at the",
    ):
        assert html.count(words) == times
    assert (html.count("Stress along the tendon</div>"), html.count("Mind the sleeve.")) == (3, 1)
    assert next(iter(designs_of(results))) == ("T2" if detail == "standard" else "T0")


def test_a_set_that_reaches_the_dead_end_is_worked_again():
    short = tendon(anchor_set="12 mm", path={"segments": [{"length": "9 m"}]}, stressing=pulls(("left", 990)))
    found = designs_of(results_of(tendons=like_designs(2) | {"S": short}))
    assert [name for name, design in found.items() if design.derivations.seating] == ["T1", "S"]


def test_a_brief_chapter_names_the_design_that_works_its_seating():
    short = tendon(anchor_set="12 mm", path={"segments": [{"length": "9 m"}]}, stressing=pulls(("left", 990)))
    html = html_of(results_of(tendons=like_designs(2) | {"S": short, "U": short}))
    assert html.count("Seating: see the working for S.") == 1
    assert "see the working for T1" not in html


def test_each_end_has_its_own_symbols_for_the_seating():
    path = {"segments": [{"length": "30 m"}, {"radius": "30 m", "angle": "1 rad"}]}
    design = tendon(anchor_set="2 mm", path=path, stressing=pulls(("both", 1000)))
    (seating,) = designs_of(results_of(tendons={"T": design}))["T"].derivations.seating
    names = [line.name for line in seating.lines]
    assert {"g_a_L", "g_a_R", "sigma_a_L", "sigma_a_R"} <= set(names) and len(set(names)) == len(names)


def test_a_large_job_lists_the_inputs_checks_and_heights_of_the_designs_without_a_chapter():
    html = html_of(results_of(tendons=like_designs(13, path={"start": "500 mm", "spans": [SPAN]})))
    text = re.sub(r"\s+", " ", re.sub("<[^>]*>", " ", html))
    assert "T3 parabola 20 m Stressing: left to 1003 kN" in text
    assert "T3 1003.0 MPa ≤ 1476.0 MPa" in text
    assert "Placing of T0, T1, T2, T3," in text


def test_the_limits_on_a_total_are_worked_from_its_pulls():
    design = tendon(duct="free", stressing=pulls(("left", 500), ("both", 1000)))
    results = results_of(code="aci318-19", tendons={"T": design})
    ((_, lines, _),) = results.working["tendons"].limits.worked
    assert values(lines) == pytest.approx(
        {"DeltaL_run": 0.2, "w": 0.014, "DeltaL_min": 0.186, "DeltaL_max": 0.214}
    )


def test_a_hoop_is_laid_out_anticlockwise_with_its_tangents():
    tangent, half_circle = DrawnSegment(2.0, 0.0, None), DrawnSegment(10 * math.pi, math.pi, 10.0)
    first, arc, last = laid_out([tangent, half_circle, tangent])
    assert (*first.points[-1], *arc.centre, *last.points[-1]) == pytest.approx(
        (0, -2, 10, -2, 20, 0), abs=1e-9
    )
    assert [math.dist(point, (10, -2)) for point in arc.points] == pytest.approx([10] * len(arc.points))


@pytest.mark.parametrize(("arcs", "is_open"), [(1, False), (2, True)])
def test_a_caption_says_where_the_input_does_not_fix_the_shape(arcs, is_open):
    path = {"segments": [{"length": "2 m"}, *[{"radius": "9 m", "angle": "1 rad"}] * arcs]}
    html = html_of(results_of(tendons={"T": tendon(path=path)}))
    assert ("not which way each turns" in html, "laid out straight" in html) == (is_open, False)


def test_every_row_of_a_placing_table_names_its_span_and_reads_as_a_tape_does():
    span = {"length": "20 ft", "shape": "straight", "end": "10.3 in"}
    design = tendon(path={"start": "10.3 in", "spans": [span, span]}, placing_spacing="12.5 ft")
    html = html_of(results_of(units="US", tendons={"T": design}, report={"feet_and_inches": True}))
    rows = re.findall(r"<tr><td>([\d–]+)</td><td[^>]*>(\d+)′\W(\d+)″</td><td[^>]*>10\s1/4<", html)
    assert rows == [("1", "0", "0"), ("1", "12", "6"), ("1–2", "20", "0"), ("2", "32", "6"), ("2", "40", "0")]


def test_the_values_that_only_an_office_limits_have_their_lines():
    limits = {"length": {"max": "50 m"}, "least_stress": {"min": "0.4 * f_pu"}, "efficiency": {"min": "0.8"}}
    rules = {
        name.replace("_", "-"): {"title": name, "clause": "Office", "applies_to": f"tendon.{name}"}
        | limit
        | {"confirmed": True}
        for name, limit in limits.items()
    }
    pack = yaml.safe_dump({"format": 1, "title": "Office", "extends": "en1992-2004", "rules": rules})
    path = {"segments": [{"length": "10 m", "angle": "0.2 rad"}, {"length": "30 m", "angle": "0.6 rad"}]}
    design = tendon(path=path, stressing=pulls(("both", 1000)))
    results = results_of({"pack.yaml": pack}, code="pack.yaml", tendons={"T": design})
    found = values(designs_of(results)["T"].derivations.values)
    expected = (40, 1000e6 * math.exp(-0.1), (1 - math.exp(-0.1)) / 0.1)
    assert (found["L"], found["sigma_low"], found["e"]) == pytest.approx(expected)


def test_each_limit_is_drawn_only_where_it_applies():
    design = tendon(anchor_set="6 mm", stressing=pulls(("right", 1400)))
    results = results_of(code="aci318-19", tendons={"T": design})
    (figure,) = force_charts(Package(results, Printer("SI")), "T", designs_of(results)["T"])
    series = plot_from_json(take_plots(figure.svg)[1][0]).series

    def places(limit):
        return {x for drawn in series for x, y in drawn.points if y == pytest.approx(limit)}

    assert (places(0.8 * 1860), places(0.7 * 1860)) == ({39, 40}, {0, 1, 39, 40})
    assert not any(drawn.form == "limit" for drawn in series)
