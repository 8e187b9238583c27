import re

import pytest

from ptreport import InputError, calculate, load
from ptreport.core.resources import EXAMPLES
from ptreport.document.fonts import _OWN, _not_in
from ptreport.document.typefaces import REGULAR, shipped
from tests.support import html_of, results_of, tendon

HOSTILE = '<script>"x"</style>&{{ 7*7 }}'
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{}</svg>'


def html(files=None, **sections):
    return html_of(results_of(files, **sections))


def test_users_text_stays_text():
    page = html(
        {"r.csv": "mark,step 1 (mm)\n<i>&,180", "s.css": "</style><script>"},
        project={"title": HOSTILE, "job": HOSTILE, "description": HOSTILE},
        office={"name": HOSTILE, "stylesheet": "s.css"},
        tendons={"<b>": tendon(marks=["<i>&"], description=HOSTILE)},
        records={"<b>": {"file": "r.csv", "credit": HOSTILE}},
        report={"notes": [{"chapter": "summary", "heading": HOSTILE, "text": HOSTILE}]},
    )
    assert "<script" not in page and page.count("</style>") == 1 and "<i>&" not in page
    assert "&lt;script&gt;&#34;x&#34;&lt;/style&gt;&amp;{{ 7*7 }}" in page


def test_failures_warnings_defaults_and_drafts_are_said_in_words():
    page = html(
        project={"title": "T", "status": "draft"},
        ducts={"d": {"mu": 2.8, "wobble": "0 /m"}},
        tendons={"T": tendon(stressing=[{"end": "left", "force": "1600 kN"}])},
    )
    for words in (
        "FAIL: 2 checks failed",
        "Do not stress to these numbers",
        "far outside practice",
        "DRAFT: not for construction",
        "Mirror method",
        "EN 13670",
    ):
        assert words in page
    assert "FAIL" not in html()


def test_the_silos_schedule_has_table_2_with_limits():
    page = html_of(calculate(load(EXAMPLES / "silo")))
    schedule = page[page.index("Stressing steps in order") :].split("</table>")[0]
    rows = [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in schedule.split("<tr")[3:]]
    assert [row[-3] for row in rows] == ["78", "96", "168", "206", "271", "316"]
    assert rows[-1][-2:] == ["269", "362"]
    assert page.count("<figure>") >= 12


def test_the_crew_is_told_that_two_rows_are_one_pull_only_where_both_ends_are_jacked():
    both = html(tendons={"T": tendon(stressing=[{"end": "both", "force": "1000 kN"}])})
    assert "jack both ends of each tendon at the same time" in both
    assert "at the same time" not in html()


def test_detail_levels_and_large_jobs():
    many = {f"T{n}": tendon(stressing=[{"end": "left", "force": f"{900 + n} kN"}]) for n in range(14)}
    pages = {
        detail: html(tendons=many, report={"detail": detail}) for detail in ("summary", "standard", "full")
    }
    chapters = {detail: re.findall(r"</span> Tendon: (T\d+)</h1>", page) for detail, page in pages.items()}
    assert (chapters["standard"], len(chapters["full"])) == (["T13"], 14)
    assert ['<table class="working">' in page for page in pages.values()] == [False, True, True]


def test_an_office_can_wrap_a_template_and_add_a_figure():
    files = {
        "c.html": '<p>{{ office.name }} only</p>{% include "built-in/cover.html" %}',
        "f.svg": LOGO.format(""),
    }
    page = html(
        files,
        office={"name": "Us", "templates": {"cover.html": "c.html"}},
        report={"notes": [{"chapter": "tendons.T", "figure": "f.svg", "caption": "Anchor"}]},
    )
    assert "<p>Us only</p>" in page and "signature-checked" in page and 'alt="Anchor"' in page


@pytest.mark.parametrize(
    "body",
    [
        "{{ nothing }}",
        "{% if %}",
        "{{ info.__class__.__init__.__globals__ }}",
        "{{ 'x' * 10**9 }}",
        '{% include "../pyproject.toml" %}',
        "{{ contents.clear() }}",
    ],
)
def test_a_template_cannot_leave_its_sandbox_and_its_faults_have_a_line(body):
    with pytest.raises(InputError, match=r"c\.html:2:1: the template fails"):
        html({"c.html": "\n" + body}, office={"templates": {"cover.html": "c.html"}})


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("l.png", "junk", "not a readable picture"),
        ("l.svg", LOGO.format('<image href="../x.png"/>'), "not fetched"),
    ],
)
def test_a_picture_that_would_not_print_is_refused(name, data, message):
    with pytest.raises(InputError, match=message):
        html({name: data}, office={"logo": name})


def test_a_character_that_no_font_has_is_reported():
    assert 'ptreport Wide"; font-weight' in html(project={"title": "Мост Łódź ☂"})
    with pytest.raises(InputError, match=r"project.yaml:3:3: project.title: no font has '橋' \(U\+6A4B\)"):
        html(project={"title": "橋"})


def test_the_main_font_has_every_character_taken_for_granted():
    assert _not_in(shipped(REGULAR), set(_OWN) - set("\n\t")) == set()
