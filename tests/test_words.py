"""Messages read as English, and are translated only when they are said."""

import gettext
import io
import pickle

import pytest
from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from markupsafe import Markup

from ptreport.core.citations import Publication
from ptreport.core.language import speaking
from ptreport.core.printing import Amount
from ptreport.core.words import Counted, Joined, Lowered, Message, listed, say, shown, together


@pytest.fixture
def spanish():
    catalog = Catalog(locale="es", fuzzy=False)
    for english, translated in {
        "{end} end of {name}": "{name}, extremo {end}",
        "left": "izquierdo",
        "Shear": "Cortante",
        ("{count} wall", "{count} walls"): ("{count} muro", "{count} de muros", "{count} muros"),
        "{first} and {last}": "{first} y {last}",
        "Eq. {number}": "Ec. {number}",
        "{source} (unconfirmed)": "{source} (sin confirmar)",
        "Reach {name}": "{name.__class__} {other} {name}",
    }.items():
        catalog.add(english, translated)
    compiled = io.BytesIO()
    write_mo(compiled, catalog)
    with speaking(gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))):
        yield


@pytest.mark.parametrize(
    ("message", "english", "translated"),
    [
        (
            Message("{end} end of {name}", end=Message("left"), name="left"),
            "left end of left",
            "left, extremo izquierdo",
        ),
        (Counted("{count} wall", "{count} walls", 1), "1 wall", "1 muro"),
        (Counted("{count} wall", "{count} walls", 0), "0 walls", "0 muros"),
        (Joined([Message("Shear"), None, "Shear"], "; "), "Shear; Shear", "Cortante; Shear"),
        (Lowered(Message("Shear")), "shear", "cortante"),
        (together(["A", Message("Shear"), "A"]), "A and Shear", "A y Cortante"),
        (listed(["a", "b", "c"], 2), "a, b and 1 more", "a, b and 1 more"),
        (Message("x = {x}", x=Amount(0.3048, "length", "US")), "x = 1.00\u00a0ft", "x = 1.00\u00a0ft"),
        (
            Publication("Zia", "").equation("3", confirmed=False),
            "Zia, Eq. 3 (unconfirmed)",
            "Zia, Ec. 3 (sin confirmar)",
        ),
    ],
)
def test_a_message_is_english_until_it_is_said(spanish, message, english, translated):
    assert (message, say(message), say(pickle.loads(pickle.dumps(message)))) == (
        english,
        translated,
        translated,
    )


def test_the_users_text_is_neither_translated_nor_filled_in(spanish):
    assert shown("Shear") == "Shear"
    assert say("{end} end of {name}", end="{name}", name="{end}") == "{end}, extremo {name}"


def test_a_catalogue_cannot_reach_into_an_argument(spanish):
    assert say("Reach {name}", name="T") == "{name.__class__} {other} T"


def test_text_beside_markup_is_escaped():
    assert say("{a} < {b}", a=Markup("<b>1</b>"), b="<i>") == Markup("<b>1</b> &lt; &lt;i&gt;")
