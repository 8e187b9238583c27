"""A small package, throw-away keys, and the two commands."""

import argparse
import json
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from types import SimpleNamespace

import pytest
from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers
from pyhanko.sign.fields import SigFieldSpec
from pyhanko.sign.timestamps import DummyTimeStamper
from weasyprint import HTML, Attachment

from ptreport.cli.signing import add_commands
from ptreport.signing.fields import ROLES, prepare
from ptreport.signing.pades import make_signer
from ptreport.signing.seal import seal
from ptreport.signing.sign import sign

PASSWORD = "pass wörd"
BOXES = {role: (40 + 175 * i, 600, 200 + 175 * i, 650) for i, role in enumerate(ROLES)}
NAMES = {"prepared": "Zoë Müller-Dvořák", "checked": "Łukasz Nguyễn", "approved": "Ann Lee"}
USAGES = (
    "digital_signature content_commitment key_encipherment data_encipherment key_agreement "
    "key_cert_sign crl_sign encipher_only decipher_only"
)


@pytest.fixture(scope="module", autouse=True)
def environment(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PTREPORT_CONFIG_DIR", str(tmp_path_factory.getbasetemp() / "config"))
        patch.setenv("PTREPORT_KEY_PASSWORD", PASSWORD)
        yield


@pytest.fixture(scope="session")
def boxes():
    return BOXES


@pytest.fixture(scope="session")
def render():
    def render(verdict="pass", body="<h1>Cover</h1><h1 style='break-before: page'>316 mm</h1>"):
        files = {"results.json": json.dumps({"verdict": verdict}), "project.yaml": "format: 1\n"}
        attached = [Attachment(string=text, name=name) for name, text in files.items()]
        page = HTML(string=f"<title>Test</title>{body}")
        return page.write_pdf(pdf_variant="pdf/a-3b", attachments=attached)

    return render


@pytest.fixture(scope="session")
def person(tmp_path_factory):
    def person(name, *, days=(-9, 9), usage="content_commitment", issuer=None, key=None, extension=None):
        key = key or ec.generate_private_key(ec.SECP256R1())
        subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
        start, end = (datetime.now(UTC) + timedelta(days=day) for day in days)
        flags = {flag: flag in ("digital_signature", usage) for flag in USAGES.split()}
        builder = (
            x509.CertificateBuilder()
            .subject_name(subject)
            .issuer_name(issuer.certificate.subject if issuer else subject)
            .public_key(key.public_key())
            .serial_number(x509.random_serial_number())
            .not_valid_before(start)
            .not_valid_after(end)
            .add_extension(x509.KeyUsage(**flags), critical=True)
            .add_extension(x509.BasicConstraints(usage == "key_cert_sign", None), critical=True)
        )
        if extension:
            builder = builder.add_extension(extension, critical=False)
        certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
        folder = tmp_path_factory.mktemp("key")
        p12, pem = folder / "key.p12", folder / "certificate.pem"
        locked = serialization.BestAvailableEncryption(PASSWORD.encode())
        chain = [issuer.certificate] if issuer else []
        p12.write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, chain, locked))
        pem.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
        return SimpleNamespace(name=name, key=key, certificate=certificate, p12=p12, pem=pem)

    return person


@pytest.fixture(scope="session")
def office(person):
    return person("Office CA", usage="key_cert_sign")


@pytest.fixture(scope="session")
def people(person, office):
    keys = {"checked": rsa.generate_private_key(65537, 2048)}
    return {role: person(name, issuer=office, key=keys.get(role)) for role, name in NAMES.items()}


@pytest.fixture(scope="session")
def rendered(render):
    return render()


@pytest.fixture(scope="session")
def prepared(rendered):
    return prepare(rendered, BOXES)


@pytest.fixture(scope="module")
def sealed(environment, prepared):
    return seal(prepared)


@pytest.fixture(scope="module")
def signed_once(sealed, people):
    return sign(sealed, "test.pdf", "prepared", people["prepared"].p12)


@pytest.fixture(scope="module")
def signed_by_all(signed_once, people):
    pdf = signed_once
    for role in ROLES[1:]:
        pdf = sign(pdf, "test.pdf", role, people[role].p12)
    return pdf


@pytest.fixture(scope="session")
def other_signer():
    """Sign as another program would: stock pyHanko, with none of our checks."""

    def other_signer(pdf, field, who, box=None):
        return signers.sign_pdf(
            IncrementalPdfFileWriter(BytesIO(pdf)),
            signers.PdfSignatureMetadata(field),
            make_signer(who.key, who.certificate),
            new_field_spec=SigFieldSpec(field, box=box) if box else None,
        ).getvalue()

    return other_signer


@pytest.fixture
def run(tmp_path, capsys):
    """Run a command on a file with the given bytes."""

    def run(command, pdf, *options):
        path = tmp_path / "package.pdf"
        path.write_bytes(pdf)
        parser = argparse.ArgumentParser()
        add_commands(parser.add_subparsers())
        args = parser.parse_args([command, str(path), *map(str, options)])
        try:
            status = args.run(args)
        except Exception:
            assert path.read_bytes() == pdf
            raise
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err, pdf=path.read_bytes())

    return run


@pytest.fixture(scope="module")
def timestamp_server(person):
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    requests = []
    authority = person("Test TSA", key=rsa.generate_private_key(65537, 2048), extension=purpose)
    signer = make_signer(authority.key, authority.certificate)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            moment = datetime.now(UTC) - timedelta(days=5 if self.path == "/past" else 0)
            stamper = DummyTimeStamper(signer.signing_cert, signer.signing_key, fixed_dt=moment)
            reply = stamper.request_tsa_response(request).dump()
            self.send_response(503 if self.path == "/down" else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(b"rubbish" if self.path == "/rubbish" else reply)

        def log_message(self, *_):
            requests.append(self.path)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield SimpleNamespace(
            url=f"http://127.0.0.1:{server.server_port}", pem=authority.pem, requests=requests
        )
        server.shutdown()
