"""A member's choices and places in words."""

from collections.abc import Mapping

from ptreport.core.words import Message, say
from ptreport.elements.members.frame import Bay, Cantilever, Fibre
from ptreport.rules.places import Locator

FACES: Mapping[Fibre, Message] = {"top": Message("top"), "bottom": Message("bottom")}
_FIBRES: Mapping[Fibre, Message] = {"top": Message("top fibre"), "bottom": Message("bottom fibre")}
_CANTILEVERS: Mapping[Cantilever, Message] = {"left": Message("left"), "right": Message("right")}
_IN_CANTILEVER: Mapping[Cantilever, Message] = {"left": Message("span left"), "right": Message("span right")}


class _Face(Message):
    """The results have the bare word. In print, that would read as one more name after a tendon's."""

    def said(self) -> str:
        return say("top face") if self == "top" else say("soffit")


def bay_label(bay: Bay) -> str:
    """A span's number, or a cantilever's side."""
    return _CANTILEVERS[bay.cantilever] if bay.cantilever else bay.name


def in_bay(bay: Bay) -> Locator:
    words = _IN_CANTILEVER[bay.cantilever] if bay.cantilever else Message("span {number}", number=bay.name)
    return Locator("span", bay.name, words)


def in_fibre(fibre: Fibre) -> Locator:
    return Locator("fibre", fibre, _FIBRES[fibre])


def at_face(face: Fibre) -> Locator:
    return Locator("face", face, _Face(face))
