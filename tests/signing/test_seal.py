import os
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from ptreport.core.errors import UserError
from ptreport.signing import identity
from ptreport.signing.seal import seal
from ptreport.signing.verify import verify


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PTREPORT_CONFIG_DIR", str(tmp_path / "config"))
    return tmp_path / "config" / "seal"


def test_seal_says_what_it_is_and_is_reused(prepared, folder):
    first, second = (verify(seal(prepared), "p").signature("seal") for _ in range(2))
    assert first.fingerprint == second.fingerprint
    assert "not an engineer's signature" in first.name
    assert not first.by_person


@pytest.mark.skipif(os.name == "nt", reason="POSIX permissions")
def test_identity_is_private(folder):
    identity.seal_identity()
    assert folder.stat().st_mode & 0o077 == 0
    assert (folder / "key.pem").stat().st_mode & 0o077 == 0


def test_simultaneous_first_builds_agree(folder, monkeypatch):
    barrier, make = threading.Barrier(4, timeout=20), identity._certificate

    def make_together(key):
        barrier.wait()
        return make(key)

    monkeypatch.setattr(identity, "_certificate", make_together)
    with ThreadPoolExecutor(4) as pool:
        certificates = set(pool.map(lambda _: identity.seal_identity()[1], range(4)))
    assert len(certificates) == 1
    assert list(folder.parent.iterdir()) == [folder]


@pytest.mark.parametrize("name", ["key.pem", "certificate.pem"])
@pytest.mark.parametrize("damage", ["cut", "missing", "swapped"])
def test_damaged_identity(folder, name, damage):
    identity.seal_identity()
    path = folder / name
    if damage == "cut":
        path.write_bytes(path.read_bytes()[:90])
    elif damage == "missing":
        path.unlink()
    else:
        old = folder.rename(folder.with_name("old"))
        identity.seal_identity()
        (old / name).replace(path)
    with pytest.raises(UserError, match="damaged; delete this folder"):
        identity.seal_identity()


def test_unusable_configuration_folder(folder):
    folder.parent.write_text("a file")
    with pytest.raises(UserError, match="set PTREPORT_CONFIG_DIR"):
        identity.seal_identity()


def test_seal_with_timestamp(prepared, timestamp_server):
    result = verify(seal(prepared, timestamp_server.url), "p")
    assert not result.faults
    assert result.signature("seal").time_source == "untrusted timestamp"
