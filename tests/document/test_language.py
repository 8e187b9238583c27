"""The package's language: the shipped catalogues, notation, and an office's own words."""

import json
import re
from dataclasses import replace
from datetime import date
from html import unescape
from io import StringIO

import pikepdf
import pytest
from babel.messages.pofile import read_po
from hypothesis import given, settings
from hypothesis import strategies as st

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.cli import main
from ptreport.core.formula import Working
from ptreport.core.language import speaking
from ptreport.core.printing import Amount, Dial, Digits, Printer, feet_and_inches, read_back
from ptreport.core.resources import CATALOGUE_TEMPLATE, EXAMPLES
from ptreport.core.words import Message, say, shown
from ptreport.document.typeset import typeset
from ptreport.pipeline.catalogues import shipped_catalogue
from ptreport.signing import fields, stamp
from tests.support import SLAB, in_its_language, refusal, results_of, run, warnings, write_project
from tests.throwaway_key import PASSWORD, throwaway_key

INCH, PSI = 0.0254, 6894.757293168
HEAD = r"""msgid ""
msgstr ""
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

"""


def text_of(html):
    body = re.sub(r"(?s)<style>.*?</style>", "", html)
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def entries(file):
    catalog = read_po(StringIO(CATALOGUE_TEMPLATE.with_name(file).read_text(encoding="utf-8")))
    return {(entry.context, entry.id): entry for entry in catalog if entry.id}


def example_in(name, language):
    return calculate(replace(load(EXAMPLES / name), language=language))


def test_the_spanish_catalogue_has_every_sentence_and_no_other():
    wanted, spanish = entries("ptreport.pot"), entries("es.po")
    done = {
        key
        for key, entry in spanish.items()
        if not entry.fuzzy and (all(entry.string) if entry.pluralizable else entry.string)
    }
    assert sorted(map(str, wanted.keys() - done)) == []
    assert sorted(map(str, spanish.keys() - wanted.keys())) == []


def test_a_spanish_sentence_has_the_numbers_of_the_english_one():
    def numbers(text):
        return sorted(
            re.findall(r"\d+(?:[.,]\d+)*", re.sub(r"\{\w+\}|%\(\w+\)s", "", text).replace(",", "."))
        )

    spanish = shipped_catalogue("es")
    sentences = [key for context, key in entries("ptreport.pot") if isinstance(key, str) and not context]
    assert [text for text in sentences if numbers(text) != numbers(spanish.gettext(text))] == []


@pytest.mark.parametrize(
    ("language", "number", "day", "formula"),
    [
        ("en-GB", "12,345.7 kip", "4 Mar 2026", "min(0.6 · fc; fci) = min(0.6 × 4351 psi; 2900.8 psi)"),
        ("en-US", "12,345.7 kip", "Mar 4, 2026", "min(0.6 · f′c, f′ci) = min(0.6 × 4351 psi, 2900.8 psi)"),
        ("es", "12 345,7 kip", "4 mar 2026", "mín(0,6 · fc; fci) = mín(0,6 × 4351 psi; 2900,8 psi)"),
    ],
)
def test_a_language_sets_the_decimal_mark_dates_and_notation(language, number, day, formula):
    working = Working(f_c=(4351 * PSI, "concrete_stress"), f_ci=(2900.8 * PSI, "concrete_stress"))
    working.derive("x", "min(0.6 * f_c, f_ci)", "concrete_stress", "")
    with speaking(shipped_catalogue(language)):
        line = typeset(working.lines[0], Printer("US"))
        found = [Printer("US").quantity(12345.67 * 4448.2216, "force"), shown(date(2026, 3, 4))]
    found.append(
        re.sub("<[^>]*>", "", f"{line.formula} = {line.numbers}").replace("2901", f"2900{number[6]}8")
    )
    assert [" ".join(text.split()) for text in found] == [number, day, formula]


def test_numbers_in_a_message_take_the_mark_only_when_it_is_said():
    message = Message("{a} {b} {c}", a=Amount(1.5, "length", "SI"), b=Digits(0.25, 2), c=0.5)
    with speaking(shipped_catalogue("es")):
        assert say(message).split() == ["1,500", "m", "0,25", "0,5"]
    assert message.split() == ["1.500", "m", "0.25", "0.5"]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.floats(-1e8, 1e8), st.integers(0, 5), st.sampled_from(["SI", "US"]), st.sampled_from(["en-US", "es"])
)
def test_a_printed_number_reads_back_in_every_language(number, decimals, units, language):
    with speaking(shipped_catalogue(language)):
        for text in (Printer(units).digits(number, decimals), Printer(units).trimmed(number, decimals)):
            assert read_back(text) == pytest.approx(
                number, abs=0.5 * 10**-decimals + 1e-12 * abs(number) + 1e-15
            )
            assert language != "es" or "." not in text


@pytest.mark.parametrize(
    ("inches", "height", "length"),
    [
        (0, "0", "0′‑0″"),
        (0.26, "1/4", "0′‑0 1/4″"),
        (1.0625, "1 1/8", "0′‑1 1/8″"),
        (11.95, "12", "1′‑0″"),
        (498.5, "498 1/2", "41′‑6 1/2″"),
        (-13.5, "−13 1/2", "−1′‑1 1/2″"),
        (-0.01, "0", "0′‑0″"),
    ],
)
def test_a_rule_reads_to_an_eighth_of_an_inch(inches, height, length):
    found = Printer("US").height(inches * INCH), feet_and_inches(inches * INCH)
    assert [text.replace("\u2007", " ") for text in found] == [height, length]


@pytest.mark.parametrize(
    ("bar", "dial", "readings"),
    [
        (452.6, Dial("bar", 5), ["450", "455", "455"]),
        (450, Dial("bar", 5), ["450", "450", "450"]),
        (452.4, Dial("MPa", 0.25), ["45.00", "45.25", "45.25"]),
        (375, Dial("psi", 50), ["5400", "5450", "5450"]),
    ],
)
def test_a_pressure_is_rounded_to_a_mark_of_the_dial(bar, dial, readings):
    assert [Printer("SI").gauge(bar * 1e5, dial, toward) for toward in (-1, 0, 1)] == readings


def test_brackets_grow_only_around_a_stacked_fraction():
    working = Working(a=(1, "ratio"), b=(2, "ratio"))
    for text in ("(1 + a / b) ^ 2", "max(a / b, 1)", "(1 + a) * b", "exp(a / b)", "1 / (2 * (1 + a / b))"):
        working.derive("x", text, "ratio", "")
    counts = [typeset(line, Printer("SI")).numbers.count('class="tall"') for line in working.lines]
    assert counts == [2, 2, 0, 0, 0]


@pytest.mark.parametrize(
    ("text", "kind", "units", "repeats"),
    [
        ("25 mm", "dimension", "SI", True),
        ("25 * kN / metre^3", "unit_weight", "SI", True),
        ("25 mm", "dimension", "US", False),
        ("25 mm", "length", "SI", False),
        ("2 * 25 mm", "dimension", "SI", False),
    ],
)
def test_a_constant_is_not_printed_twice(text, kind, units, repeats):
    working = Working()
    working.derive("x", text, kind, "")
    assert (typeset(working.lines[0], Printer(units)).formula == "") == repeats


@pytest.mark.parametrize(("units", "language"), [("SI", "en-GB"), ("US", "en-US")])
def test_the_language_follows_the_units_unless_it_is_given(units, language):
    assert f'<html lang="{language}">' in in_its_language(results_of(units=units))
    assert '<html lang="es">' in in_its_language(results_of(units=units, language="es"))


@pytest.mark.parametrize("name", examples())
def test_an_american_package_has_no_british_word(name):
    results = example_in(name, "en-US")
    own = results.project.source.inputs[results.project.source.main].data.decode().lower()
    stems = "fibre|centre|metre|colour|neighbour|favour|modell|labell|catalogue|lbm"
    british = rf"\b\w*(?:{stems})|\b\w+is(?:ation|ed|ing)\b"
    found = set(re.findall(british, text_of(in_its_language(results)).lower())) - {
        "raised",
        "rising",
        "revised",
    }
    assert [word for word in found if word not in own] == []


@pytest.mark.parametrize("name", examples())
def test_spanish_changes_no_result_and_leaves_no_decimal_point(name):
    english, spanish = example_in(name, "en-GB"), example_in(name, "es")
    html = in_its_language(spanish)
    assert in_its_language(spanish, lambda results: results.to_json()) == english.to_json()

    def amounts(text):
        return re.findall(r"(?<![\w.])\d+\.\d+ (?:mm|m|in|ft|kN|kip|MPa|ksi|psi|rad|bar|kPa|%)(?!\w)", text)

    # The user's own descriptions stay as they were typed.
    own = " ".join(file.data.decode("utf-8", "ignore") for file in spanish.project.source.inputs.values())
    assert amounts(text_of(in_its_language(english)))
    assert set(amounts(text_of(html))) - set(amounts(" ".join(own.split()))) == set()
    assert re.findall(r"<td[^>]* class=\"n\">[−\d]+\.\d+<", html) == []


def test_the_cover_and_a_signature_are_in_the_packages_language(tmp_path, monkeypatch):
    drawn = []
    for module in (fields, stamp):
        draw = module.draw
        monkeypatch.setattr(module, "draw", lambda lines, *box, d=draw: drawn.extend(lines) or d(lines, *box))
    sections = {"tendons": None, "end_spans": {"S": SLAB}, "report": {"detail": "summary"}, "language": "es"}
    assert main(["build", str(write_project(tmp_path / "p", **sections)), "-o", str(tmp_path)]) == 0
    monkeypatch.setenv("PTREPORT_KEY_PASSWORD", PASSWORD)
    key = throwaway_key(tmp_path / "k.p12")
    assert main(["sign", str(tmp_path / "p.pdf"), "--role", "checked", "--key", str(key)]) == 0
    texts = [line.text.lower() for line in drawn]
    assert sum("firma" in text for text in texts) == 4 and not any("signed" in text for text in texts)
    with pikepdf.open(tmp_path / "p.pdf") as document:
        assert document.Root.Lang == "es"
    assert json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["verdict"] == "pass"


def office(entries, language=None, head=HEAD):
    return {"files": {"words.po": head + entries}, "office": {"catalogue": "words.po"}, "language": language}


def test_an_office_changes_a_word_and_the_decimal_mark_of_a_shipped_language():
    own = 'msgid "Summary"\nmsgstr "Sumario"\n\nmsgctxt "decimal mark"\nmsgid "."\nmsgstr "."\n'
    results = results_of(**office(own, "es-MX"))
    text = text_of(in_its_language(results))
    assert "Sumario" in text and "Referencias" in text and re.search(r"\d\.\d MPa", text)
    assert not results.warnings


def test_an_office_adds_a_language_with_its_own_plurals_and_is_told_what_is_left():
    head = HEAD.replace("nplurals=2; plural=(n != 1)", "nplurals=3; plural=(n==1 ? 0 : n<5 ? 1 : 2)")
    forms = "".join(f'msgstr[{n}] "{{count}} {word}"\n' for n, word in enumerate(("jeden", "kilka", "wiele")))
    own = f'msgid "{{count}} passed"\nmsgid_plural "{{count}} passed"\n{forms}\n'
    own += '#, fuzzy\nmsgid "Summary"\nmsgstr "Zgadywane"\n\nmsgid "Sumary"\nmsgstr "Podsumowanie"\n'
    results = results_of(**office(own, "pl", head))
    passed = sum(check.status == "pass" for check in results.checks)
    text = text_of(in_its_language(results))
    assert 1 < passed < 5 and f"{passed} kilka" in text and "Zgadywane" not in text
    assert f"{len(entries('ptreport.pot')) - 1} sentences are not translated" in warnings(results.to_dict())
    assert [warning.place.line for warning in results.warnings if "no effect" in warning.what] == [16]


def test_an_empty_catalogue_gets_a_warning():
    assert "holds no translation" in warnings(run(**office("", head="")))


@pytest.mark.parametrize("english", ["Contents", "Check", "Page {page} of {pages}"])
def test_an_offices_words_stay_text(english):
    names = " ".join(re.findall(r"\{\w+\}", english))
    own = f'msgid "{english}"\nmsgstr "5 % & < b \\" }} < /style> {names}"\n'
    html = in_its_language(results_of(**office(own)))
    assert html != in_its_language(results_of(**office("")))
    assert "< b" not in html and "< /style" not in html
    assert names or '5 % & < b " }' in text_of(html)


@pytest.mark.parametrize(
    ("own", "line", "message"),
    [
        ('msgid "step {number}"\nmsgstr "paso"\n', 6, "leaves out {number}"),
        ('msgid "Table %(number)s"\nmsgstr "Tabla %(numero)s"\n', 6, "leaves out %(number)s"),
        ('msgid "Summary"\nmsgstr "{title}"\n', 6, "has {title}, which the sentence lacks"),
        ('msgid "Contents"\nmsgstr "<script>x</script>"\n', 6, "has other tags"),
        ('msgctxt "decimal mark"\nmsgid "."\nmsgstr "0"\n', 7, "is no decimal mark"),
        (
            'msgid "{count} a"\nmsgid_plural "{count} b"\nmsgstr[0] "x"\nmsgstr[1] ""\n',
            6,
            "lacks a plural form",
        ),
        (
            'msgid "{count} a"\nmsgid_plural "{count} b"\nmsgstr[0] "x"\nmsgstr[1] "y"\n',
            6,
            "leaves out {count}",
        ),
        ('msgid "Summary"\nmsgstr "A"\n\nmsgid ""\n"Summary"\nmsgstr "B"\n', 9, "stands in line 6 already"),
        ('msgid "Summary"\nmsgstring "A"\n', 7, "cannot be read"),
        ('msgid "Summary"\nmsgstr “A”\n', 7, "cannot be read"),
        ('msgid "Summary"\nmsgstr "Resumen\n', 7, "cannot be read"),
    ],
)
def test_a_catalogue_that_would_lose_something_is_refused_at_its_line(own, line, message):
    said = refusal(**office(own))
    assert said.startswith(f"words.po:{line}:") and message in said


@pytest.mark.parametrize("rule", ["n / 0", "n", "import os"])
def test_a_rule_for_plurals_must_give_a_form(rule):
    said = refusal(**office("", head=HEAD.replace("(n != 1)", rule)))
    assert said.startswith("words.po:4:") and "plurals" in said


@pytest.mark.parametrize("language", ["de", "Spanish", "es-MX"])
def test_a_language_without_words_is_refused(language):
    assert "language: there are no words for" in refusal(language=language)


def test_feet_and_inches_need_us_units():
    assert "has no effect in SI units" in refusal(report={"feet_and_inches": True})
    assert run(units="US", report={"feet_and_inches": True})["verdict"] == "pass"
