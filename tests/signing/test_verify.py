import subprocess
import sys
from io import BytesIO
from types import SimpleNamespace

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.signers import PdfTimeStamper
from pyhanko.sign.timestamps import HTTPTimeStamper

from ptreport.app.revisions.recompute import Recomputed
from ptreport.core.errors import UserError
from ptreport.signing.fields import prepare
from ptreport.signing.identity import seal_identity
from ptreport.signing.pades import fill, make_signer
from ptreport.signing.seal import seal
from ptreport.signing.verify import verify


def flipped(pdf, position, mask=1):
    return pdf[:position] + bytes([pdf[position] ^ mask]) + pdf[position + 1 :]


def page(root):
    return root["/Pages"]["/Kids"][1].raw_get("/Contents")


def attachment(root):
    return root["/AF"][0]["/EF"].raw_get("/F")


def signed_stamp(root):
    return root["/AcroForm"]["/Fields"][0]["/AP"].raw_get("/N")


def empty_field(root):
    return root["/AcroForm"]["/Fields"][2]["/AP"].raw_get("/N")


def altered(pdf, find):
    """Replace one stream by an incremental update."""
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    reference = find(writer.root).reference
    writer.mark_update(reference)
    writer.objects[reference.generation, reference.idnum] = generic.StreamObject(stream_data=b" ")
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def test_names_signers_and_unsigned_roles(run, signed_once):
    result = run("verify", signed_once)
    assert result.status == 0
    assert "prepared  Zoë Müller-Dvořák" in result.out
    assert "checked   not signed\n  approved  not signed" in result.out
    assert result.out.count("not trusted") == 2


def test_trust_by_authority_or_by_each_signer(run, signed_by_all, office, people, tmp_path):
    der = tmp_path / "office.cer"
    der.write_bytes(office.certificate.public_bytes(Encoding.DER))
    assert run("verify", signed_by_all, "--trust", der).status == 0
    each = [item for who in people.values() for item in ("--trust", who.pem)]
    assert run("verify", signed_by_all, *each).status == 0
    result = run("verify", signed_by_all, *each[:-2])
    assert result.status == 1
    assert "intact, but NOT TRUSTED" in result.err


def test_same_name_earns_no_trust(run, signed_once, person):
    namesake = person("Office CA", usage="key_cert_sign")
    assert run("verify", signed_once, "--trust", namesake.pem).status == 1


def test_trusted_person_cannot_vouch_for_another(run, sealed, person, other_signer):
    ann = person("Ann")
    pdf = other_signer(sealed, "approved", person("Bo", issuer=ann))
    assert run("verify", pdf, "--trust", ann.pem).status == 1


def test_trust_when_nobody_signed(run, sealed, office, tmp_path):
    assert run("verify", sealed, "--trust", office.pem).status == 1
    own = tmp_path / "seal.pem"
    own.write_bytes(seal_identity()[1].public_bytes(Encoding.PEM))
    assert run("verify", sealed, "--trust", own).status == 0


def test_expired_certificate_needs_trusted_timestamp(run, sealed, person, office, timestamp_server):
    bo = person("Bo", days=(-8, -2), issuer=office)
    signer = make_signer(bo.key, bo.certificate)
    pdf = fill(sealed, "checked", signer, "Checked", timestamp_server.url + "/past")
    result = run("verify", pdf, "--trust", office.pem)
    assert result.status == 1
    assert "expired on" in result.out
    assert run("verify", pdf, "--trust", office.pem, "--trust", timestamp_server.pem).status == 0


def test_revocation_lists_are_not_fetched(run, sealed, person, office, timestamp_server):
    address = x509.UniformResourceIdentifier(timestamp_server.url + "/crl")
    points = x509.CRLDistributionPoints([x509.DistributionPoint([address], None, None, None)])
    bo = person("Bo", issuer=office, extension=points)
    pdf = run("sign", sealed, "--role", "checked", "--key", bo.p12).pdf
    assert run("verify", pdf, "--trust", office.pem).status == 0
    assert "/crl" not in timestamp_server.requests


def test_document_timestamp_by_another_program(run, signed_once, timestamp_server):
    stamper = PdfTimeStamper(HTTPTimeStamper(timestamp_server.url))
    pdf = stamper.timestamp_pdf(IncrementalPdfFileWriter(BytesIO(signed_once)), "sha256")
    result = run("verify", pdf.getvalue())
    assert result.status == 0
    assert "timestamp Test TSA" in result.out


def test_libraries_print_nothing(signed_once, tmp_path):
    (tmp_path / "p.pdf").write_bytes(signed_once)
    script = (
        "import argparse; from ptreport.cli.signing import add_commands;"
        "parser = argparse.ArgumentParser(); add_commands(parser.add_subparsers());"
        "args = parser.parse_args(); raise SystemExit(args.run(args))"
    )
    command = [sys.executable, "-c", script, "verify", tmp_path / "p.pdf"]
    result = subprocess.run(command, capture_output=True, check=False)
    assert (result.returncode, result.stderr) == (0, b"")


def test_bad_files(run, sealed, office):
    with pytest.raises(UserError, match="holds no certificate"):
        run("verify", sealed, "--trust", office.p12)
    with pytest.raises(UserError, match="is not a PDF"):
        run("verify", b"hello")


def test_no_signature(run, rendered, prepared):
    for pdf in (rendered, prepared):
        result = run("verify", pdf)
        assert result.status == 1
        assert "no seal and no signature" in result.err


def test_signed_but_never_sealed(prepared, other_signer, office):
    pdf = other_signer(prepared, "checked", office)
    assert verify(pdf, "p").faults == ("the file has no integrity seal",)


def test_flipped_byte_anywhere(signed_once):
    size = len(signed_once)
    positions = [*range(0, size, size // 40), *range(size - 12, size)]
    assert [at for at in positions if not verify(flipped(signed_once, at), "p").faults] == []


def test_flipped_byte_in_the_signature_itself(sealed):
    start = sealed.rindex(b"/Contents <") + len(b"/Contents <")
    end = sealed.index(b">", start)
    positions = [*range(start - 1, start + 100, 2), *range(start + 100, end, 97), end - 1, end]
    assert [at for at in positions if not verify(flipped(sealed, at), "p").faults] == []
    assert verify(flipped(sealed, sealed.index(b"A", start), 0x20), "p").faults


def test_flipped_byte_in_an_issuers_certificate(signed_once, office):
    value = office.certificate.signature.hex().upper().encode()
    position = signed_once.index(value) + 20
    digit = b"1" if signed_once[position:][:1] == b"0" else b"0"
    pdf = signed_once[:position] + digit + signed_once[position + 1 :]
    assert verify(pdf, "p").faults == ("the 'prepared' signature is damaged",)


@pytest.mark.parametrize("tail", [b"\n", b"% note\n", b"x" * 5000])
def test_appended_data(run, signed_once, tail):
    result = run("verify", signed_once + tail)
    assert result.status == 1
    assert "appended" in result.err
    assert "Zoë" not in result.out + result.err


def test_truncated(run, signed_once):
    assert run("verify", signed_once[:-300]).status == 1


@pytest.mark.parametrize("part", [page, attachment, signed_stamp, empty_field])
def test_incremental_update(signed_once, part, other_signer, people):
    pdf = altered(signed_once, part)
    fault = "the document was changed after the 'prepared' signature"
    assert fault in verify(pdf, "p").faults
    assert fault in verify(other_signer(pdf, "checked", people["checked"]), "p").faults


def test_other_programs_may_sign(run, sealed, other_signer, people):
    pdf = other_signer(sealed, "approved", people["approved"])
    pdf = other_signer(pdf, "Signature1", people["checked"])
    pdf = run("sign", pdf, "--role", "prepared", "--key", people["prepared"].p12).pdf
    result = run("verify", pdf)
    assert result.status == 0
    assert "approved  Ann Lee" in result.out
    assert "no role   Łukasz" in result.out
    assert "checked   not signed" in result.out


def test_new_field_may_not_cover_a_page(sealed, other_signer, office):
    (fault,) = verify(other_signer(sealed, "Cover", office, (0, 0, 500, 800)), "p").faults
    assert "can hide what was sealed" in fault


def test_seal_in_a_role(sealed):
    pdf = fill(sealed, "approved", make_signer(*seal_identity()), "Approved", None)
    (fault,) = verify(pdf, "p").faults
    assert "not from a person" in fault


def test_more_bookmarks_than_the_recursion_limit(render, boxes, other_signer, office):
    pdf = seal(prepare(render(body="<h6>x</h6>" * 1100), boxes))
    assert verify(other_signer(pdf, "checked", office), "p").faults == ()


@pytest.mark.parametrize(("differences", "status"), [([], 0), (["length: 1 against 2"], 1)])
def test_recompute(run, sealed, monkeypatch, differences, status):
    seen = []
    module = SimpleNamespace(recompute=lambda files: seen.append(sorted(files)) or Recomputed(differences))
    monkeypatch.setitem(sys.modules, "ptreport.app.revisions.recompute", module)
    result = run("verify", sealed, "--recompute")
    assert result.status == status
    assert ("length: 1 against 2" in result.err) == bool(differences)
    assert run("verify", sealed + b"\n", "--recompute").status == 1
    assert seen == [["project.yaml", "results.json"]]
