import tracemalloc
import zlib
from io import BytesIO

import pikepdf
import pytest

from ptreport.core.errors import UserError
from ptreport.signing import contents
from ptreport.signing.contents import attachments, signed_by_person


def test_attachments(signed_once):
    assert attachments(signed_once, "p") == {
        "project.yaml": b"format: 1\n",
        "results.json": b'{"verdict": "pass"}',
    }


@pytest.mark.parametrize("data", [b"", b"hello", b"%PDF-1.7\nrubbish"])
def test_no_pdf(data):
    with pytest.raises(UserError, match=r"^notes\.pdf: is not a PDF"):
        attachments(data, "notes.pdf")
    assert not signed_by_person(data)


def test_oversized_attachment_is_not_inflated(prepared, monkeypatch):
    monkeypatch.setattr(contents, "MAX_ATTACHED_BYTES", 2**20)
    output = BytesIO()
    with pikepdf.open(BytesIO(prepared)) as pdf:
        stream = pdf.attachments["results.json"].get_file().obj
        stream.write(zlib.compress(bytes(32 * 2**20)), filter=pikepdf.Name.FlateDecode)
        pdf.save(output)
    tracemalloc.start()
    try:
        with pytest.raises(UserError, match="more than 1 MiB"):
            attachments(output.getvalue(), "p")
        assert tracemalloc.get_traced_memory()[1] < 8 * 2**20
    finally:
        tracemalloc.stop()


def test_too_many_attachments(prepared, monkeypatch):
    monkeypatch.setattr(contents, "MAX_ATTACHMENTS", 1)
    with pytest.raises(UserError, match="more than 1 attachments"):
        attachments(prepared, "p")


def test_seal_is_no_person(prepared, sealed):
    assert not signed_by_person(prepared)
    assert not signed_by_person(sealed)
    assert not signed_by_person(sealed[:-200])


def test_person_in_any_field(prepared, sealed, signed_once, other_signer, office):
    assert signed_by_person(signed_once)
    assert signed_by_person(other_signer(sealed, "Signature1", office))
    assert signed_by_person(other_signer(prepared, "seal", office))


def test_person_in_a_damaged_file(sealed, signed_once):
    assert signed_by_person(signed_once[len(sealed) :])
    assert signed_by_person(signed_once[: signed_once.rindex(b"/Contents <") + 400])
    assert signed_by_person(signed_once.replace(b"obj", b"???"))
