import io
import shutil
import subprocess

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ed25519
from cryptography.hazmat.primitives.serialization import pkcs12

from ptreport.core.errors import UserError
from ptreport.signing.fields import prepare
from ptreport.signing.identity import seal_identity
from ptreport.signing.seal import seal
from ptreport.signing.verify import verify


@pytest.fixture
def sign(run, sealed, people):
    def sign(*options, pdf=sealed, role="checked", key=people["approved"].p12):
        return run("sign", pdf, "--role", role, "--key", key, *options)

    return sign


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.delenv("PTREPORT_KEY_PASSWORD")
    stdin = io.StringIO()
    stdin.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", stdin)
    return stdin


def test_signature_is_appended(sign, sealed):
    result = sign()
    assert result.status == 0
    assert result.pdf.startswith(sealed)
    assert verify(result.pdf, "p").signature("checked").name == "Ann Lee"


@pytest.mark.skipif(not shutil.which("pdfsig"), reason="needs poppler")
def test_poppler_agrees(signed_by_all, tmp_path):
    (tmp_path / "p.pdf").write_bytes(signed_by_all)
    command = ["pdfsig", "-nocert", "p.pdf"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
    assert report.count(b"Signature is Valid") == 4
    assert report.count(b"ETSI.CAdES.detached") == 4
    assert report.count(b"Total document signed") == 1


def test_failed_check_is_refused(sign, render, boxes):
    pdf = seal(prepare(render("fail"), boxes))
    result = sign(pdf=pdf)
    assert (result.status, result.pdf) == (1, pdf)
    assert "a check failed" in result.err


def test_missing_verdict_is_refused(sign, render, boxes):
    with pytest.raises(UserError, match=r"no attached results\.json with a verdict"):
        sign(pdf=seal(prepare(render(None), boxes)))


def test_altered_or_unsealed_package_is_refused(sign, sealed, prepared):
    for pdf in (sealed + b"% more\n", prepared):
        result = sign(pdf=pdf)
        assert (result.status, result.pdf) == (1, pdf)


def test_role_already_signed(sign, signed_once):
    with pytest.raises(UserError, match="already signed as prepared by Zoë"):
        sign(pdf=signed_once, role="prepared")


@pytest.mark.parametrize(
    ("flaw", "message"),
    [
        ({"days": (-9, -1)}, "expired on"),
        ({"days": (1, 9)}, "not valid until"),
        ({"usage": "key_agreement"}, "lacks the non-repudiation"),
    ],
)
def test_unfit_certificate(sign, person, flaw, message):
    with pytest.raises(UserError, match=message):
        sign(key=person("Bo", **flaw).p12)


def test_key_that_viewers_reject(sign, person, office):
    with pytest.raises(UserError, match="this kind of key"):
        sign(key=person("Bo", key=ed25519.Ed25519PrivateKey.generate(), issuer=office).p12)


def test_seal_cannot_sign_for_a_person(sign, person, tmp_path):
    key, certificate = seal_identity()
    path = tmp_path / "seal.p12"
    plain = serialization.NoEncryption()
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, None, plain))
    for p12 in (path, person("Bo", key=key).p12):
        with pytest.raises(UserError, match="integrity seal"):
            sign(key=p12)


def test_not_a_key_file(sign, office, tmp_path):
    with pytest.raises(UserError, match="not a PKCS #12"):
        sign(key=office.pem)
    with pytest.raises(UserError, match="no such file"):
        sign(key=tmp_path / "absent.p12")


def test_wrong_password(sign, monkeypatch):
    monkeypatch.setenv("PTREPORT_KEY_PASSWORD", "wrong")
    with pytest.raises(UserError, match="wrong password"):
        sign()


def test_password_by_prompt(sign, terminal, monkeypatch):
    monkeypatch.setattr("getpass.getpass", lambda _: "pass wörd")
    assert sign().status == 0


def test_no_terminal(sign, terminal):
    terminal.isatty = lambda: False
    with pytest.raises(UserError, match=r"no terminal.*PTREPORT_KEY_PASSWORD"):
        sign()


def test_timestamp(sign, run, timestamp_server, office):
    pdf = sign("--timestamp", timestamp_server.url).pdf
    assert "(untrusted timestamp)" in run("verify", pdf).out
    result = run("verify", pdf, "--trust", office.pem, "--trust", timestamp_server.pem)
    assert result.status == 0
    assert "(trusted timestamp)" in result.out


@pytest.mark.parametrize("path", ["/down", "/rubbish"])
def test_failing_timestamp_server(sign, timestamp_server, path):
    with pytest.raises(UserError, match="gave no timestamp"):
        sign("--timestamp", timestamp_server.url + path)


@pytest.mark.parametrize("url", ["", "timestamps", "http://["])
def test_not_an_address(sign, url):
    with pytest.raises(UserError, match="starts with http"):
        sign("--timestamp", url)
