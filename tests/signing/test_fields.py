import shutil
import subprocess
from io import BytesIO

import pikepdf
import pytest
from PIL import Image

from ptreport.signing.fields import ROLES, prepare


def test_fields_are_empty_and_in_their_boxes(prepared, boxes):
    with pikepdf.open(BytesIO(prepared)) as pdf:
        fields = {str(field.T): field for field in pdf.Root.AcroForm.Fields}
        assert {name: tuple(field.Rect) for name, field in fields.items()} == {
            **boxes,
            "seal": (0, 0, 0, 0),
        }
        assert all(field.FT == "/Sig" and "/V" not in field for field in fields.values())
        assert [str(widget.T) for widget in pdf.pages[0].Annots] == list(fields)


def test_same_input_gives_same_bytes(rendered, prepared, render, boxes):
    assert prepare(rendered, boxes) == prepared
    other = prepare(render("fail"), boxes)
    with pikepdf.open(BytesIO(prepared)) as first, pikepdf.open(BytesIO(other)) as second:
        assert first.trailer.ID[0] != second.trailer.ID[0]


def test_attachments_are_listed_once_and_in_order(prepared):
    with pikepdf.open(BytesIO(prepared)) as pdf:
        assert sorted(str(spec.UF) for spec in pdf.Root.AF) == ["project.yaml", "results.json"]
        names = list(pdf.Root.Names.EmbeddedFiles.Names)[::2]
        assert names == ["project.yaml", "results.json"]


def test_pages_keep_only_their_own_resources(render, boxes):
    body = "<p>regular</p><p style='break-before: page; font-weight: bold'>bold</p>"
    prepared = prepare(render(body=body), boxes)
    assert b"/ObjStm" not in prepared
    with pikepdf.open(BytesIO(prepared)) as pdf:
        assert [len(page.Resources.Font) for page in pdf.pages] == [1, 1]


def test_signing_keeps_what_pdfa_asks_for(signed_by_all):
    with pikepdf.open(BytesIO(signed_by_all)) as pdf:
        assert pdf.open_metadata().pdfa_status == "3B"
        assert pdf.open_metadata()["pdf:Producer"] == str(pdf.docinfo.Producer)
        assert "/Filter" not in pdf.Root.Metadata
        assert pdf.Root.OutputIntents[0].S == "/GTS_PDFA1"
        assert pdf.check_pdf_syntax() == []
        for field in list(pdf.Root.AcroForm.Fields)[:3]:
            assert field.F == 4
            assert set(field.AP.keys()) == {"/N"}
            assert "/Font" not in field.AP.N.Resources


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler")
def test_stamp_replaces_the_words_in_its_field_only(sealed, signed_once, boxes, tmp_path):
    def pictures(pdf):
        (tmp_path / "p.pdf").write_bytes(pdf)
        command = ["pdftoppm", "-r", "72", "-gray", "-singlefile", "p.pdf", "p"]
        subprocess.run(command, cwd=tmp_path, check=True)
        with Image.open(tmp_path / "p.pgm") as page:
            top = page.height
            return [page.crop((x0, top - y1, x1, top - y0)) for x0, y0, x1, y1 in boxes.values()]

    before, after = pictures(sealed), pictures(signed_once)
    assert all(picture.getextrema()[0] < 160 for picture in before + after)
    changed = [a.tobytes() != b.tobytes() for a, b in zip(before, after, strict=True)]
    assert changed == [role == "prepared" for role in ROLES]
