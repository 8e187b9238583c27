"""Make a rendered PDF ready for signing: every field has to exist before the first signature."""

from collections.abc import Mapping
from io import BytesIO

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, Pdf

from ptreport.core.words import say
from ptreport.signing.lettering import TextLine, draw
from ptreport.signing.names import ROLES, SEAL_FIELD

__all__ = ["ROLES", "prepare"]

Box = tuple[float, float, float, float]

PRINT = 4
LOCKED = 128
SIGNATURES_EXIST = 1


def prepare(pdf: bytes, boxes: Mapping[str, Box]) -> bytes:
    """Add an empty field for each role, at its box on page 1, and the invisible seal field."""
    with Pdf.open(BytesIO(pdf)) as document:
        # WeasyPrint shares one resource list among all pages, which makes verifying very slow.
        document.remove_unreferenced_resources()
        _mend_attachments(document)
        cover = document.pages[0].obj
        fields = [_role_field(document, role, boxes[role]) for role in ROLES]
        fields.append(_field(document, SEAL_FIELD, "Integrity seal", (0, 0, 0, 0), PRINT | LOCKED))
        cover.Annots = Array([*cover.get("/Annots", Array()), *fields])
        document.Root.AcroForm = document.make_indirect(
            Dictionary(Fields=Array(fields), SigFlags=SIGNATURES_EXIST)
        )
        # The first half of /ID would be kept, so have both halves derived from the content.
        if "/ID" in document.trailer:
            del document.trailer.ID
        output = BytesIO()
        document.save(
            output,
            object_stream_mode=pikepdf.ObjectStreamMode.disable,
            deterministic_id=True,
            fix_metadata_version=False,
            # PDF/A wants an end of line before every `endstream`, which this also gives.
            preserve_pdfa=True,
        )
    return output.getvalue()


def _mend_attachments(document: Pdf) -> None:
    """WeasyPrint lists each attachment twice in /AF, and leaves their name tree unsorted."""
    root = document.Root
    if "/AF" in root:
        root.AF = Array({spec.objgen: spec for spec in root.AF}.values())
    if "/Names" in root and "/EmbeddedFiles" in root.Names:
        tree = root.Names.EmbeddedFiles
        items = list(tree.Names)
        pairs = sorted(zip(items[::2], items[1::2], strict=True), key=lambda pair: bytes(pair[0]))
        tree.Names = Array([item for pair in pairs for item in pair])


def _role_field(document: Pdf, role: str, box: Box) -> Object:
    (x0, x1), (y0, y1) = sorted(box[0::2]), sorted(box[1::2])
    field = _field(document, role, f"{role.capitalize()} by", (x0, y0, x1, y1), PRINT)
    width, height = round(x1 - x0, 2), round(y1 - y0, 2)
    # The words belong to the field, so that whichever program signs it replaces them.
    words = document.make_stream(
        draw([TextLine(say("Not signed"), 10, grey=0.35)], width, height),
        Type=Name.XObject,
        Subtype=Name.Form,
        BBox=[0, 0, width, height],
        Resources=Dictionary(),
    )
    field.AP = Dictionary(N=words)
    return field


def _field(document: Pdf, name: str, description: str, box: Box, flags: int) -> Object:
    return document.make_indirect(
        Dictionary(
            Type=Name.Annot,
            Subtype=Name.Widget,
            FT=Name.Sig,
            T=name,
            TU=description,
            Rect=[round(value, 2) for value in box],
            F=flags,
            P=document.pages[0].obj,
        )
    )
