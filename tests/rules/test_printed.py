"""What a chapter prints, read back from its HTML and held to results.json and to hand values."""

import re
from functools import cache
from html import unescape
from typing import NamedTuple

import pytest

from tests.rules.cases import beds, members, tendons
from tests.rules.cases.forms import AASHTO, ACI, DAY, EN, INCH, KN, KSI, MM, MPA, PSI
from tests.rules.girder import STEEL, Girder
from tests.rules.test_loss_values import GIVEN, eq_5_46
from tests.rules.test_quantities import AT_90, EN_BONDED, LOSSES, ringed
from tests.support import SLAB, html_of, results_of

UNITS = {
    "MPa": MPA, "psi": PSI, "ksi": KSI, "kN": KN, "kip": 4448.222, "N": 1, "mm": MM, "in": INCH, "m": 1,
    "ft": 12 * INCH, "kPa": 1e3, "%": 0.01, "days": DAY,
}  # fmt: skip
GIRDER = Girder(EN, **EN_BONDED, steel={"relaxation": "low"}, long_term=GIVEN, loss=eq_5_46)


def girder_with(girder, **changes):
    sections = girder.sections
    return sections | {"members": {"M": sections["members"]["M"] | changes}}


def wall_with(code, **changes):
    sections = ringed(code, {"mu": 0.3}, losses=LOSSES)
    return sections | {"walls": {"W": sections["walls"]["W"] | changes}}


PROJECTS = {
    "EN": girder_with(GIRDER, cover={"top": "140 mm", "bottom": "50 mm"}, minimum_precompression="2 MPa"),
    "AASHTO": Girder(AASHTO, force=500e3, early=25e3).sections | {"units": "US"},
    "ACI": members.bending(6 * MPA, height=0.3, aci_class="T", exposure="severe") | {"code": ACI},
    "EN wall": wall_with(EN, residual_compression="1.5 MPa"),
    "ACI wall": wall_with(ACI) | {"units": "US"},
    "bed": beds.bed(
        150 * KN,
        group=beds.HARPED,
        capacity="1500 kN",
        hold_down_capacity="200 kN",
        hold_up_capacity="130 kN",
    ),
    "jack and slab": tendons.jacked(150 * KN, calibration=tendons.CALIBRATION, capacity="900 kN")
    | {"code": ACI, "end_spans": {"E": SLAB | {"type": "two_way_slab", "bottom_cgs": "40 mm"}}},
}
# The project, the chapter, the subject of its checks, and how many limits have a formula to print.
CHAPTERS = [
    ("EN", "Member: M", "members.M", 6),
    ("EN", "Tendon: T", "tendons.T", 2),
    ("AASHTO", "Member: M", "members.M", 6),
    ("AASHTO", "Tendon: T", "tendons.T", 3),
    ("ACI", "Member: M", "members.M", 7),
    ("EN wall", "Wall: W", "walls.W", 2),
    ("ACI wall", "Wall: W", "walls.W", 2),
    ("bed", "Bed: B", "beds.B", 1),
    ("jack and slab", "Tendon: T", "tendons.T", 2),
    ("jack and slab", "End span: E", "end_spans.E", 0),
]
# The label of each fibre stress, and the target whose check it works out.
FIBRE_LINES = {
    "Compression at transfer": "transfer_compression",
    "Compression at transfer, ends": "transfer_compression",
    "Tension at transfer": "transfer_tension",
    "Tension at transfer, ends": "transfer_tension",
    "Compression, sustained": "sustained_compression",
    "Compression in service": "service_compression",
    "Tension in service": "service_tension",
    "Tension zone, sustained": "sustained_zone_tension",
}


class Line(NamedTuple):
    label: str
    result: str
    source: str


def text(html):
    words = unescape(re.sub(r"<sup>.*?</sup>|<.*?>", "", html.replace("<br>", " ")))
    return words.replace("\u00a0", " ").replace("\u202f", "").replace("−", "-").strip()


def number(printed, unit=None):
    """In SI, with the half digit that rounding leaves open."""
    digits, own = re.fullmatch(r"(-?[\d,.]+) ?(.*)", printed).groups()
    size = UNITS[unit or own]
    half = 0.5001 * 10 ** -len(digits.partition(".")[2])
    return pytest.approx(float(digits.replace(",", "")) * size, abs=half * size)


@cache
def package(project):
    results = results_of(**PROJECTS[project])
    chapters = re.findall(r'<h1 id="\w+"><span.*?</span> (.*?)</h1>(.*?)</section>', html_of(results), re.S)
    return results, dict(chapters)


def checks_of(project, subject):
    found = package(project)[0].to_dict()["checks"]
    return [check for check in found if f"{check['subject']}.".startswith(f"{subject}.")]


def lines(project, chapter):
    pattern = r'<td class="label">(.*?)</td>.*?<b class="result">(.*?)</b></td><td class="source">(.*?)</td>'
    return [Line(*map(text, found)) for found in re.findall(pattern, package(project)[1][chapter])]


def table(project, chapter, caption):
    """Its rows, each by the column's heading."""
    pattern = rf"&numsp;{caption}[^<]*</div>.*?<thead>(.*?)</thead>(.*?)</table>"
    head, body = re.search(pattern, package(project)[1][chapter], re.S).groups()
    titles = [text(title) for title in re.findall(r"<th\b.*?>(.*?)</th>", head.split("<tr>")[-1])]
    rows = (re.findall(r"<td.*?>(.*?)</td>", row) for row in re.findall(r"<tr.*?</tr>", body))
    return [dict(zip(titles, map(text, row), strict=True)) for row in rows]


@pytest.mark.parametrize(("project", "chapter", "subject", "count"), CHAPTERS)
def test_a_printed_limit_is_that_of_its_check(project, chapter, subject, count):
    limits = {(f"limit: {c['title']}".lower(), c["clause"]): c["limit"] for c in checks_of(project, subject)}
    printed = [line for line in lines(project, chapter) if line.label.startswith("Limit: ")]
    assert len(printed) == count
    for line in printed:
        assert limits[line.label.lower(), line.source] == number(line.result), line


@pytest.mark.parametrize(("project", "chapter", "subject"), [row[:3] for row in CHAPTERS])
def test_the_table_of_checks_is_that_of_the_results(project, chapter, subject):
    expected = checks_of(project, subject)
    assert expected
    for row, check in zip(table(project, chapter, "Checks"), expected, strict=True):
        value, limit = check["value"], check["limit"]
        assert (row["Check"], row["Clause"]) == (check["title"], check["clause"])
        where = text(check["where"] or "")
        if check["rule"] == "cover":
            where = where.replace(", top,", ", top face,").replace(", bottom,", ", soffit,")
        assert row.get("Where", "").strip("–") == where
        if limit is None:
            assert (row["Limit"], row["Utilization %"], row["Verdict"]) == ("–", "–", "Skipped")
            continue
        demand, capacity, sign = (value, limit, "≤") if check["sense"] == "max" else (limit, value, "≥")
        assert (value, sign, limit) == (number(row["Value"]), row["Limit"][0], number(row["Limit"][2:]))
        assert (row["Verdict"], check["status"]) == (
            ("FAIL", "fail") if demand > capacity else ("Pass", "pass")
        )
        if limit > 0 and capacity > 0:
            assert check["utilisation"] == pytest.approx(max(demand, 0) / capacity)
            assert check["utilisation"] == number(row["Utilization %"], "%")
        else:
            assert (check["utilisation"], row["Utilization %"]) == (None, "–")


def test_the_tables_show_both_verdicts_on_both_sides():
    found = [check for project, _, subject, _ in CHAPTERS for check in checks_of(project, subject)]
    shown = {(check["sense"], check["status"]) for check in found if check["utilisation"]}
    assert shown == {(sense, status) for sense in ("max", "min") for status in ("pass", "fail")}


def test_a_printed_fibre_stress_is_the_value_of_its_check():
    seen = set()
    for project in ("EN", "AASHTO", "ACI"):
        targets = {rule.id: rule.applies_to.partition(".")[2] for rule in package(project)[0].rules}
        at_a_fibre = [
            c for c in checks_of(project, "members.M") if targets[c["rule"]] in FIBRE_LINES.values()
        ]
        printed = [line for line in lines(project, "Member: M") if " fibre, " in line.label]
        found = {(targets[check["rule"]], text(check["where"])): check["value"] for check in at_a_fibre}
        assert len(printed) == len(at_a_fibre) == len(found)
        for line in printed:
            label, where = line.label.split(": ")
            assert found.pop((FIBRE_LINES[label], where)) == number(line.result), line
            seen.add((where.split()[0], 1 if label.startswith("Tension") else -1))
    assert seen == {(face, sign) for face in ("top", "bottom") for sign in (1, -1)}


@pytest.mark.parametrize(
    ("project", "chapter", "subject", "label", "rule"),
    [
        ("EN wall", "Wall: W", "walls.W", "Residual compression", "residual-compression"),
        ("ACI wall", "Wall: W", "walls.W", "Residual compression", "residual-compression"),
        ("jack and slab", "End span: E", "end_spans.E", "Low point above the soffit", "low-point-cover"),
    ],
)
def test_the_working_ends_in_the_governing_value(project, chapter, subject, label, rule):
    # A wall with a failing zone also works out the worst one that passes.
    line = min(
        (line for line in lines(project, chapter) if line.label == label),
        key=lambda line: float(line.result.split()[0].replace("−", "-")),
    )
    assert min(c["value"] for c in checks_of(project, subject) if c["rule"] == rule) == number(line.result)


def test_the_losses_of_a_member():
    (row,) = table("EN", "Member: M", "From jacking to effective force")
    jack = GIRDER.force / STEEL
    jacked, seated, at_transfer, effective = (
        stress.mean() for stress in (GIRDER.jacked, GIRDER.seated, GIRDER.at_transfer, GIRDER.effective)
    )
    losses = {
        "Friction MPa": jack - jacked,
        "Seating MPa": jacked - seated,
        "Elastic MPa": seated - at_transfer,
        "Long-term MPa": at_transfer - effective,
    }
    for title, stress in (losses | {"At the jack MPa": jack, "Stress MPa": effective}).items():
        assert stress == number(row[title], "MPa"), title
    assert effective * STEEL == number(row["Force kN"], "kN")
    left = float(row["At the jack MPa"]) - sum(float(row[title]) for title in losses)
    assert left == pytest.approx(float(row["Stress MPa"]), abs=0.25)


def test_the_losses_of_a_wall():
    rows = table("EN wall", "Wall: W", "Zones after losses")
    for row, area, pressure in zip(rows, (0.1, 0.2), (40e3, 24e3), strict=True):
        # 14 tendons with a mean of 797.41 kN, on concrete of 31 476 MPa.
        elastic = 13 / 28 * 200 / 31.476 * 797.41 * KN / area
        force = AT_90 - (elastic + 150 * MPA) * 1e-3
        expected = {
            "Elastic MPa": elastic,
            "Long-term MPa": 150 * MPA,
            "Effective force kN": force,
            "Mean prestress MPa": force / area,
            "Pressure kPa": pressure,
            "Residual MPa": 0.9 * force / area - pressure * 10 / 0.25,
        }
        for title, value in expected.items():
            assert value == number(row[title], title.split()[-1]), title
