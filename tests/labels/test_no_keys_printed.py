"""A package speaks the trade's words: no key path, key, typed choice, rule id or local path."""

import re
from functools import cache
from html import unescape
from io import StringIO
from itertools import pairwise

import pytest
from babel.messages.pofile import read_po

from ptreport import calculate, load
from ptreport.app.package import package_document
from ptreport.app.revisions.compare import compare
from ptreport.app.revisions.snapshot import snapshot_of
from ptreport.app.scaffold import examples
from ptreport.codes.packs import BUILT_IN
from ptreport.core.resources import CATALOGUE_TEMPLATE, EXAMPLES, PACKAGE
from ptreport.document.renderer import Renderer
from ptreport.elements.index import built_in_library
from ptreport.labels.names import NAMED
from tests.labels.remedies import remedies
from tests.support import CONCRETE, SLAB, html_of, member, results_of, straight, tendon, walled

RULE_IDS = {rule for pack in built_in_library().codes() for rule in pack.rules if "-" in rule}
# Each of these is also what an engineer would write.
PLAIN_WORDS = {"lift-off", "hold-down", "hold-up"}
PROGRAMS_WORDS = re.compile(
    "|".join(
        [
            r"\b[A-Za-z]\w*_\w+",
            rf"\b(?:{'|'.join(NAMED)}|concrete|path|losses|report|office)\.(?!json|yaml)[\w*]",
            r"\.\./|(?<![\w/·])/(?:tmp|home|Users)/|\w/[\w-]+\.(?:yaml|csv|xlsx|pdf|svg|png|po|css|html)\b",
            rf"(?<![\w-])(?:{'|'.join([*(RULE_IDS - PLAIN_WORDS), *BUILT_IN, 'en1992', 'zia'])})(?![\w-])",
            r"\b(?:[Tt]rue|[Ff]alse|None)$",
            r"see the input",
        ]
    )
)


def programs_words(html):
    """Each text that holds any."""
    body = re.sub(r"<style.*?</style>|</?(?:b|i|wbr|span)\b[^>]*>", "", html, flags=re.DOTALL)
    texts = (" ".join(unescape(text).split()) for text in re.split(r"<[^>]*>", body))
    return sorted({text for text in texts if PROGRAMS_WORDS.search(text)})


@pytest.mark.parametrize(
    "text",
    [
        "check its ram_area",
        "tendons.<wbr>T.duct",
        "needs concrete.strength",
        "waived: service-tension",
        "../office/office.yaml",
        "issued/rev-a.pdf",
        "use en1992",
        "true",
    ],
)
def test_the_search_finds_each_kind(text):
    assert programs_words(f"<p>Fine.</p><td>{text}</td>") != []


@pytest.mark.parametrize("name", examples())
def test_the_examples_print_none(name):
    assert programs_words(html_of(calculate(load(EXAMPLES / name)))) == []


OFFICE = """
ducts: {d: {mu: 0.3, wobble: 0 /m}}
report: {detail: summary}
code: pack.yaml
"""
PACK = """
format: 1
title: Office rules
extends: en1992-2004
rules:
  jacking-stress: {max: 0.5 * f_pu, note: Our practice.}
  seated-stress: {enabled: false}
  elongation-tolerance:
    {tolerance: {percent: 10 %, up_to_length: 30 m, increment: {SI: 0.5 mm, US: 0.125 in}}}
  service-combination: {factors: {live: 1.1}}
  decompression-frequent: {when: any_bonded and not mild, confirmed: true, confirmed_by: project}
  our-own-limit:
    {title: Our limit, clause: Manual, applies_to: tendon.jacking_stress, max: f_pu, confirmed: true}
"""
LOADS = {"Q": {"kind": "live", "uniform": "5 kN/m"}, "G": {"kind": "dead", "uniform": "5 kN/m"}}
BED = {
    "length": "100 m",
    "abutment_rotation": "3 mm",
    "dead_end_seating": "3 mm",
    "live_end_seating": "6 mm",
    "code": "pci-mnl116",
    "members": {"A": {"length": "20 m", "harp_run": "8 m"}},
    "groups": {
        "top": {
            "strand": "s",
            "strand_count": 4,
            "initial_force": "15 kN",
            "design_stress": "0.7 fpu",
            "harping": "after_tensioning",
            "harp_depth": {"A": "400 mm"},
        }
    },
}
JACKED = tendon(jack="J", stressing=[{"end": "left", "force": "1100 kN"}])
PROJECTS = {
    "overrides and waivers": {
        "files": {"../office/office.yaml": OFFICE, "../office/pack.yaml": PACK},
        "include": "../office/office.yaml",
        "code": None,
        "report": {"detail": "full"},
        "tendons": {"T1": tendon(), "T2": tendon(), "U": tendon(anchor_set="90 mm")},
        "waivers": [
            {"rule": "jacking-stress", "subject": ["tendons.T*", "U"], "reason": "Agreed."},
            {"rule": "our-own-limit", "subject": "tendons.U", "reason": "Not needed."},
        ],
        "assumed": {"tendons.T1.stressing": "Usual.", "tendons.U": "All of it.", "include": "Ours."},
    },
    "skipped checks and defaults": {
        "jacks": {"J": {"ram_area": "20 mm2", "calibrated": "2026-01-01"}},
        "tendons": {"T": straight(20, 0.3, jack="J")},
        "members": {
            "M": member(
                [10, 10],
                concrete={"strength": "35 MPa", "unit_weight": "25 kN/m3"},
                loads=LOADS,
                losses={
                    "elastic_shortening": "average",
                    "long_term": {
                        "method": "en1992",
                        "humidity": "30 %",
                        "age_at_stressing": "7 days",
                        "curing": "3 days",
                    },
                },
            )
        },
        "beds": {"B": BED},
        "end_spans": {"S": SLAB},
        "mean_prestress": True,
    },
    "an American slab": {
        "units": "US",
        "code": "aci318-19",
        "tendons": {"T": straight(20, 0.3)},
        "members": {"M": member([10, 10], type="two_way_slab", concrete=CONCRETE, loads=LOADS)},
        "end_spans": {"S": SLAB},
    },
    "a wall and its record": walled()
    | {
        "files": {"site/readings.csv": "mark,step 1 (mm),weather\nT-1,100,wet\nT-2,317,dry"},
        "records": {"T": {"file": "site/readings.csv"}},
    },
    "studies": {
        "jacks": {"J": {"ram_area": "20000 mm2"}},
        "tendons": {"T": JACKED},
        "studies": {
            "a": {
                "vary": "tendons.T.seating",
                "values": ["mirror", "reverse_friction"],
                "report": [
                    "tendons.T.steps.0.whole_tendon_moves",
                    "checks.0.rule",
                    "checks.0.subject",
                    "verdict",
                ],
            },
            "b": {
                "vary": "tendons.T.stressing.0.force",
                "values": ["1000 kN", "1600 kN", "9000 kN"],
                "solve": {"result": "tendons.T.steps.0.ends.left.elongation_at_jack", "equals": "9 m"},
            },
        },
    },
}


@cache
def project(name):
    return results_of(**PROJECTS[name])


@pytest.mark.parametrize("name", PROJECTS)
def test_a_project_with_much_to_remark_on_prints_none(name):
    assert programs_words(html_of(project(name))) == []


@pytest.mark.parametrize(("old", "new"), list(pairwise([*PROJECTS, next(iter(PROJECTS))])))
def test_the_changes_between_any_two_print_none(old, new):
    changes = compare(snapshot_of(project(old), "/home/us/issued/a.pdf"), snapshot_of(project(new), "new"))
    html = package_document(project(new), Renderer(project(new).project), changes, sealed=False).html
    assert "Inputs that changed" in html
    assert programs_words(html) == []


def test_no_sentence_that_a_package_can_print_holds_a_key():
    """A warning's remedy is for the terminal alone, and may."""
    for_the_terminal = remedies(PACKAGE)
    found = []
    for entry in read_po(StringIO(CATALOGUE_TEMPLATE.read_text(encoding="utf-8"))):
        for sentence in [entry.id] if isinstance(entry.id, str) else entry.id:
            if not entry.context and sentence not in for_the_terminal:
                found += programs_words(re.sub(r"\{\w+\}|%\(\w+\)s", "…", sentence))
    # Sentences that are the words "true" and "false" are defaults, which print as yes and no.
    assert sorted(set(found) - {"true", "false"}) == []
