"""Appended PDFs: their pages as poppler shows them, the contents, the digest and the claim of PDF/A."""

import hashlib
import io
import json
import shutil
import subprocess
import zlib

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name
from PIL import Image

from ptreport import load
from ptreport.cli import main
from ptreport.signing.contents import attachments, signed_by_person
from tests.support import SLAB, html_of, refusal, results_of, run, warnings, write_project

SMALL = {"tendons": None, "end_spans": {"S": SLAB}}
A4, A1 = (595, 842), (2384, 1684)
RED_CORNER = b"1 0 0 rg 0 0 100 100 re f"
HELVETICA = {"Font": {"/F": {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}}}
poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler")


def pdf(commands=RED_CORNER, sizes=(A4,), change=None, resources=None, **saving):
    document = pikepdf.new()
    for size in sizes:
        page = document.add_blank_page(page_size=size)
        page.Contents = document.make_stream(commands)
        page.Resources = Dictionary(**resources or {})
    if change:
        change(document)
    written = io.BytesIO()
    document.save(written, **saving)
    return written.getvalue()


def appending(*files):
    appendices = [{"title": f"Sheet <{n}>", "file": f"{n}.pdf"} for n in range(len(files))]
    report = {"detail": "summary", "appendices": appendices}
    return {f"{n}.pdf": data for n, data in enumerate(files)}, SMALL | {"report": report}


def build(folder, *files):
    given, sections = appending(*files)
    assert main(["build", str(write_project(folder / "p", given, **sections)), "-o", str(folder)]) == 0
    return folder / "p.pdf"


def turned(document):
    document.pages[0].Rotate = 90


def cropped(document):
    document.pages[0].CropBox = [350, 450, 50, 50]


def stamped(document):
    look = document.make_stream(b"0 0 1 rg 0 0 50 50 re f", Subtype=Name.Form, BBox=[0, 0, 50, 50])
    stamp = Dictionary(Subtype=Name.Stamp, Rect=[495, 742, 595, 842], F=4, AP=Dictionary(N=look))
    document.pages[0].Annots = Array([document.make_indirect(stamp)])


def with_hidden_layer(document):
    layer = document.make_indirect(Dictionary(Type=Name.OCG, Name="Old"))
    document.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))
    document.pages[0].Resources = Dictionary(Properties=Dictionary(L=layer))
    document.pages[0].Contents.write(RED_CORNER + b" /OC /L BDC 0 0 1 rg 200 200 200 200 re f EMC")


def signed(document):
    value = Dictionary(Type=Name.Sig, ByteRange=[0, 1, 2, 3], Contents=pikepdf.String(b"\x30\x82" * 400))
    field = document.make_indirect(Dictionary(FT=Name.Sig, T="Lab", V=document.make_indirect(value)))
    document.Root.AcroForm = Dictionary(Fields=[field])


ON_GREEN = b"0 1 0 rg 0 0 3000 3000 re f " + RED_CORNER
ODD = [
    pdf(ON_GREEN, change=turned),
    pdf(ON_GREEN, change=cropped),
    pdf(ON_GREEN, change=stamped),
    pdf(change=with_hidden_layer),
    pdf(ON_GREEN, sizes=(A1, (612, 792)), change=signed),
]


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return build(tmp_path_factory.mktemp("appendices"), *ODD)


def picture(file, page):
    command = ["pdftoppm", "-r", "50", "-cropbox", "-f", str(page), "-l", str(page), "-png", str(file)]
    return Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout))


def box_of(image, channel):
    """Around all that has this pure colour."""
    pure = [
        band.point(lambda v, n=n: 255 * ((v > 240) if n == channel else (v < 15)))
        for n, band in enumerate(image.split())
    ]
    return Image.merge("RGB", pure).convert("L").point(lambda v: 255 * (v == 255)).getbbox()


def patches(image):
    """Where the red and the blue lie on the green, and the green's proportions."""
    left, top, right, bottom = box_of(image, 1)
    found = [(right - left) / (bottom - top)]
    for box in filter(None, (box_of(image, 0), box_of(image, 2))):
        found += [(x - left) / (right - left) for x in box[::2]] + [
            (y - top) / (bottom - top) for y in box[1::2]
        ]
    return found


def first_appended(package):
    with pikepdf.open(package) as document:
        return len(document.pages) - 5


@poppler
@pytest.mark.parametrize("number", [0, 1, 2, 4], ids=["turned", "cropped", "stamped", "large"])
def test_an_appended_page_looks_as_its_original_does(package, number, tmp_path):
    (tmp_path / "original.pdf").write_bytes(ODD[number])
    expected = patches(picture(tmp_path / "original.pdf", 1))
    assert len(expected) == (9 if number == 2 else 5)
    assert patches(picture(package, first_appended(package) + number)) == pytest.approx(expected, abs=0.02)


@poppler
def test_a_hidden_layer_stays_hidden(package):
    image = picture(package, first_appended(package) + 3)
    assert box_of(image, 0) and not box_of(image, 2)


@poppler
def test_the_contents_and_bookmarks_lead_to_each_appendix_and_a_drawing_keeps_its_paper(package):
    text = subprocess.run(["pdftotext", "-layout", package, "-"], capture_output=True, text=True).stdout
    contents = [" ".join(line.split()) for line in text.split("\f")[1].splitlines()]
    for number, letter in enumerate("ABCDE"):
        assert f"{letter} Appendix: Sheet <{number}> {first_appended(package) + number}" in contents
    assert text.count("do not sign this package") == 1
    with pikepdf.open(package) as document, document.open_outline() as outline:
        sizes = [tuple(round(side) for side in page.mediabox[2:]) for page in document.pages[-6:]]
        assert sizes == [A4[::-1], A4, A4, A4, A1, A4]
        assert outline.root[-1].title == "E Appendix: Sheet <4>"


def test_the_originals_are_attached_and_in_the_digest_and_the_package_verifies(package):
    attached = attachments(package.read_bytes(), "p.pdf")
    listed = json.loads(attached["results.json"])["input"]["files"]
    assert attached["4.pdf"] == ODD[4] and listed["4.pdf"] == hashlib.sha256(ODD[4]).hexdigest()
    assert main(["verify", "--recompute", str(package)]) == 0
    assert not signed_by_person(package.read_bytes())
    with pikepdf.open(package) as document:
        assert document.open_metadata().pdfa_status == "3B"


def test_a_file_that_breaks_pdf_a_drops_the_claim_and_the_package_says_so(tmp_path, capsys):
    package = build(tmp_path, pdf(), pdf(b"BT /F 12 Tf 50 500 Td (Ram 7) Tj ET", resources=HELVETICA))
    assert "report.appendices.1.file: warning: the package is not PDF/A" in capsys.readouterr().err
    with pikepdf.open(package) as document:
        assert document.open_metadata().pdfa_status == ""
    given, sections = appending(pdf(b"0 0 0 1 k"))
    assert "is not PDF/A" in html_of(results_of(given, **sections))


def with_image(**keys):
    def change(document):
        image = document.make_stream(b"\0" * 4, Subtype=Name.Image, Width=1, Height=1, BitsPerComponent=8)
        for key, value in ({"ColorSpace": Name.DeviceGray} | keys).items():
            image[f"/{key}"] = value
        document.pages[0].Resources = Dictionary(XObject=Dictionary(I=image))

    return pdf(b"/I Do", change=change)


def with_embedded_font(*, part=None):
    def change(document):
        described = Dictionary(FontFile2=document.make_stream(b"font"))
        font = Dictionary(Type=Name.Font, Subtype=Name.TrueType, FontDescriptor=described)
        document.pages[0].Resources = Dictionary(Font=Dictionary(F=font))
        if part:
            with document.open_metadata() as metadata:
                metadata["pdfaid:part"], metadata["pdfaid:conformance"] = part, "B"

    return pdf(change=change)


def with_cmyk_stamp(document):
    stamped(document)
    document.pages[0].Annots[0].AP.N.write(b"0 1 1 0 K")


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (pdf(), None),
        (with_image(), None),
        (with_embedded_font(part="2"), None),
        (pdf(resources=HELVETICA), "does not embed all its fonts"),
        (with_embedded_font(), "is not PDF/A itself"),
        (with_embedded_font(part="4"), "is not PDF/A itself"),
        (pdf(b"/DeviceCMYK cs"), "CMYK"),
        (pdf(change=with_cmyk_stamp), "CMYK"),
        (pdf(b"BI /W 1 /H 1 /BPC 8 /CS /CMYK ID abcd EI"), "CMYK"),
        (with_image(ColorSpace=Name.DeviceCMYK), "CMYK"),
        (with_image(Interpolate=True), "forbids"),
        (pdf(resources={"ExtGState": {"/G": {"/TR": Name.Identity}}}), "forbids"),
        (pdf().replace(b"startxref", b"startxerf"), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_keeps_the_claim_of_pdf_a(data, reason):
    given, sections = appending(data)
    said = warnings(run(given, **sections))
    assert (reason in said and "not PDF/A" in said) if reason else "PDF/A" not in said


def test_a_comment_that_cannot_be_printed_gets_a_warning():
    def commented(document):
        notes = [
            Dictionary(Subtype=kind, Rect=[0, 0, 9, 9], Contents="Void") for kind in (Name.Text, Name.Link)
        ]
        document.pages[0].Annots = Array(map(document.make_indirect, notes))

    given, sections = appending(pdf(change=commented))
    assert "1 comment is not printed" in warnings(run(given, **sections))


def portfolio(document):
    document.Root.Collection = Dictionary()


def bomb(document):
    document.pages[0].Contents.write(zlib.compress(b" " * 201 * 2**20, 1), filter=Name.FlateDecode)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "is not a PDF"),
        (lambda: b"<html>", "is not a PDF"),
        (lambda: pdf(encryption=pikepdf.Encryption(user="a", owner="b")), "needs a password"),
        (lambda: pdf(sizes=()), "has 0 pages"),
        (lambda: pdf(sizes=[A4] * 501), "has 501 pages"),
        (lambda: pdf(change=lambda d: setattr(d.pages[0].obj, "CropBox", [900, 0, 990, 9])), "no size"),
        (lambda: pdf(change=portfolio), "portfolio"),
        (lambda: pdf(change=bomb), "unpacks to more than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_printed_is_refused_at_its_line(make, message):
    given, sections = appending(make())
    said = refusal(given, **sections)
    assert (
        said.startswith("project.yaml:") and "report.appendices.0.file: '0.pdf' " in said and message in said
    )


def test_a_file_that_only_its_owner_may_change_is_taken_and_a_preview_lists_it():
    given, sections = appending(pdf(encryption=pikepdf.Encryption(user="", owner="b")))
    html = html_of(results_of(given, **sections))
    assert "Appendix: Sheet &lt;0&gt;" in html and "leaves the pages out" in html


def test_a_project_adds_its_appendices_to_those_of_the_office(tmp_path):
    given, sections = appending(pdf())
    office = {
        "../office/o.yaml": "report: {appendices: [{title: Jack, file: j.pdf}]}",
        "../office/j.pdf": pdf(),
    }
    project = load(write_project(tmp_path / "p", given | office, include="../office/o.yaml", **sections))
    assert [appendix.title for appendix in project.report.appendices] == ["Jack", "Sheet <0>"]
