"""Every key and choice of the input and the results has its words."""

import pytest

from ptreport.core.printing import Printer
from ptreport.core.words import Message
from ptreport.labels.choices import CHOICES
from ptreport.labels.names import NAMED
from ptreport.labels.paths import INPUTS, RESULTS, input_label, result_label, subject_label
from ptreport.labels.project_keys import RULE_KEYS
from ptreport.labels.values import input_words
from ptreport.labels.vocabulary import longest_match
from ptreport.reading.schema import load_schema
from tests.support import member, open_text, straight, tendon, text_of

# Its choices are the program's own kinds of quantity, which a package shows as units.
KINDS = {("checks", "kind"), ("studies", "kind"), ("studies", "result_kinds")}


def walk(schema, path=()):
    """The path and schema of everything below, with a position or an id for each entry."""
    below = list(schema.get("properties", {}).items())
    if schema.get("items"):
        below.append((0, schema["items"]))
    if isinstance(schema.get("additionalProperties"), dict):
        below.append(("left" if path[-1:] == ("ends",) else "ID", schema["additionalProperties"]))
    for key, inner in below:
        yield (*path, key), inner
        yield from walk(inner, (*path, key))


def lacking(words):
    for path, schema in walk(load_schema(words.schema)):
        step, last = words.steps(path)[-1], words.parts(path, {})[-1].words
        is_element = len(path) == 2 and path[0] in NAMED
        if not step.is_entry and not isinstance(last, Message):
            yield path
        # An entry that has keys of its own must say what it is.
        is_named = isinstance(last, Message) and last.sentence != "entry {number}"
        if step.is_entry and "properties" in schema and not is_element and not is_named:
            yield path
        for choice in schema.get("enum", ()) if step.keys not in KINDS else ():
            if choice is not None and not longest_match(CHOICES, (*step.keys, choice)):
                yield (*path, choice)


@pytest.mark.parametrize("words", [INPUTS, RESULTS], ids=["inputs", "results"])
def test_every_key_and_choice_has_a_label(words):
    assert list(lacking(words)) == [], "add their words to the tables in ptreport/labels"


def test_a_key_without_words_is_found():
    keys = {key: words for key, words in INPUTS.keys.items() if key != "ram_area"}
    assert list(lacking(INPUTS._replace(keys=keys))) == [("jacks", "ID", "ram_area")]


@pytest.mark.parametrize("words", [INPUTS, RESULTS], ids=["inputs", "results"])
def test_no_two_paths_read_alike(words):
    read = {}
    for path, schema in walk(load_schema(words.schema)):
        if not schema.get("properties") and not schema.get("items"):
            read.setdefault((path[0], *(str(part.words) for part in words.parts(path, {}))), []).append(path)
    assert [paths for paths in read.values() if len(paths) > 1] == []


def test_every_key_and_choice_of_a_rule_has_a_label():
    rule = load_schema("rules")["properties"]["rules"]["additionalProperties"]
    for path, schema in walk(rule):
        assert path[-1] in (*RULE_KEYS, "ID")
        assert all(longest_match(CHOICES, (path[-1], choice)) for choice in schema.get("enum", ()))


@pytest.fixture(scope="module")
def project():
    beam = member([10, 10], title="Two-span beam", cantilevers={"left": "2 m"})
    return open_text(
        text_of(tendons={"T": straight(22, 0.4), "U": tendon(title="Hoop")}, members={"M": beam})
    )


@pytest.mark.parametrize(
    ("dotted", "label"),
    [
        ("strands.s.tensile_strength", "Tensile strength of strand s"),
        ("tendons.U.stressing.0.force", "Hoop, step 1: jack force"),
        ("tendons.T.path.spans.1.end", "Tendon: T, span 2, height at the right end"),
        ("tendons.U.path.points.4.2", "Hoop, point 5, height"),
        ("members.M.concrete.strength", "Two-span beam: concrete strength"),
        ("members.M.losses.long_term.humidity", "Two-span beam: relative humidity"),
        (
            "members.M.loads.2.points.0.at",
            "Two-span beam, load case 2, point load 1: place as a share of the span",
        ),
        ("records.R.dispositions.1.5.reason", "Record: R, disposition of mark 1.5, reason"),
        ("members.M.some_later_key.2.old_size", "Two-span beam, some later key, entry 3: old size"),
        ("chimneys.C.flue_size", "Chimneys, C, flue size"),
    ],
)
def test_an_input_reads_as_an_engineer_would_say_it(project, dotted, label):
    assert input_label(project, INPUTS.path(dotted)).whole == label


@pytest.mark.parametrize(
    ("dotted", "label"),
    [
        ("members.M.supports.1.secondary_moment", "Two-span beam, support 2: secondary moment"),
        ("members.M.spans.0.uplift", "Two-span beam, left cantilever: uplift"),
        ("members.M.spans.1.deflection.live", "Two-span beam, span 1: deflection from live load"),
        ("members.M.tendons.U.effective", "Two-span beam, Hoop: mean effective stress"),
        ("tendons.U.steps.0.ends.left.limits.1", "Hoop, step 1, left end: limits, max"),
        # A mark is a name, also where it is a number.
        ("records.R.marks.7.deviation", "Record: R, mark 7, deviation"),
        ("records.R.marks.1.5.steps.0", "Record: R, mark 1.5, elongation in step 1"),
    ],
)
def test_a_result_reads_as_an_engineer_would_say_it(project, dotted, label):
    assert result_label(project, RESULTS.path(dotted)).whole == label


def test_a_subject_names_its_part(project):
    assert subject_label(project, "beds.B.groups.top") == "Bed: B, group top"


@pytest.mark.parametrize(
    ("dotted", "typed", "words"),
    [
        ("tendons.T.anchor_set", "0.25 in", "6.35 mm"),
        ("tendons.T.stressing.0.stress", "0.75 fpu", "75 % of the tensile strength"),
        ("tendons.T.path.segments.0.angle", "190 deg", "190°"),
        ("tendons.T.stressing_date", "2026-03-04", "4 Mar 2026"),
        ("jacks.J.single_strand", "false", "no"),
        ("records.R.measured", "at_jack", "at the jack"),
        ("records.R.file", "../site/readings.csv", "readings.csv"),
        ("walls.W.tendon", "U", "Hoop"),
        ("waivers.0.rule", "jacking-stress", "Stress at the jack"),
        (
            "walls.W.rings",
            [{"count": "32", "spacing": "1 m"}],
            "zone 1 (number of rings: 32; spacing: 1000 mm)",
        ),
        (
            "walls.W.losses",
            {"long_term": {"method": "lump_sum", "loss": "0.2 GPa"}},
            "method for long-term losses: a lump sum; lump-sum loss: 200 MPa",
        ),
    ],
)
def test_a_value_prints_in_words_and_in_the_packages_units(project, dotted, typed, words):
    assert input_words(project, Printer("SI"), INPUTS.path(dotted), typed).replace("\u00a0", " ") == words
