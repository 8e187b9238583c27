import errno
import json
import os
import shutil
import subprocess
import sys

import pikepdf
import pytest

import ptreport
from ptreport.app.revisions.recompute import Recomputed, recompute
from ptreport.cli import main
from ptreport.signing.contents import attachments
from ptreport.verification.manual import write_manual
from tests.support import SLAB, results_of, tendon, write_project
from tests.throwaway_key import PASSWORD, throwaway_key

SMALL = {"tendons": None, "end_spans": {"S": SLAB}, "report": {"detail": "summary"}}
poppler = pytest.mark.skipif(not shutil.which("pdfsig"), reason="needs poppler")


def tool(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("Brücke")
    files = {"../office/project.yaml": "office: {name: Büro}", "r.csv": "mark,step 1 (mm)\nT,180"}
    info = {"title": 'Quay "7"', "status": "draft", "revision": "B", "date": "2026-03-31"}
    project = write_project(
        folder / "quay",
        files,
        include="../office/project.yaml",
        project=info,
        records={"T": {"file": "r.csv"}},
    )
    assert main(["build", str(project), "-o", str(folder / "out")]) == 0
    return project, folder / "out"


def test_the_package_is_pdf_a_with_bookmarks_and_its_input_attached(built):
    project, out = built
    assert sorted(path.name for path in out.iterdir()) == [
        "quay-stressing-record.pdf",
        "quay-stressing-record.xlsx",
        "quay.pdf",
        "results.json",
    ]
    inside = attachments((out / "quay.pdf").read_bytes(), "")
    assert inside == {
        "project.yaml": (project / "project.yaml").read_bytes(),
        "2-project.yaml": "office: {name: Büro}".encode(),
        "r.csv": (project / "r.csv").read_bytes(),
        "results.json": (out / "results.json").read_bytes(),
    }
    with pikepdf.open(out / "quay.pdf") as pdf:
        assert (pdf.open_metadata().pdfa_status, str(pdf.docinfo.CreationDate)[:10]) == ("3B", "D:20260331")
        assert "1 Summary" in [item.title for item in pdf.open_outline().root]


@poppler
def test_every_page_carries_project_revision_number_version_digest_and_draft(built):
    _, out = built
    pages = tool("pdftotext", out / "quay.pdf", "-").split("\f")[:-1]
    digest = json.loads((out / "results.json").read_text(encoding="utf-8"))["input"]["digest"]
    for number, page in enumerate(pages, 1):
        for words in (
            'Quay "7"',
            "Revision B",
            f"Page {number} of {len(pages)}",
            ptreport.__version__,
            digest[:12],
            "DRAFT",
        ):
            assert words in page
    assert "no engineer’s signature" in " ".join(pages[0].split())
    assert all("ptreport" in line for line in tool("pdffonts", out / "quay.pdf").splitlines()[2:])
    assert "Distance from the left end (m)" in "".join(pages)


@poppler
def test_signing_keeps_all_valid_and_stops_a_rebuild(built, tmp_path, monkeypatch, capsys):
    project, out = built
    pdf = shutil.copy(out / "quay.pdf", tmp_path)
    monkeypatch.setenv("PTREPORT_KEY_PASSWORD", PASSWORD)
    for role in ("prepared", "checked"):
        assert (
            main(["sign", str(pdf), "--role", role, "--key", str(throwaway_key(tmp_path / f"{role}.p12"))])
            == 0
        )
    assert (
        subprocess.run(["pdfsig", pdf], capture_output=True, text=True, check=False).stdout.count(
            "Signature is Valid"
        )
        == 3
    )
    assert main(["verify", str(pdf), "--recompute"]) == 0
    signed = (tmp_path / "quay.pdf").read_bytes()
    assert main(["build", str(project), "-o", str(tmp_path)]) == 2
    assert "a person has signed" in capsys.readouterr().err
    assert (tmp_path / "quay.pdf").read_bytes() == signed and not (tmp_path / "results.json").exists()


def test_recompute_finds_a_changed_result_and_reads_only_attachments(built):
    _, out = built
    inside = attachments((out / "quay.pdf").read_bytes(), "")
    assert recompute(inside) == Recomputed([])
    results = json.loads(inside["results.json"])
    results["tendons"]["T"]["steps"][0]["elongation"] *= 1.001
    assert [
        line.split(":")[0]
        for line in recompute(inside | {"results.json": json.dumps(results).encode()}).altered
    ] == ["tendons.T.steps.0.elongation"]
    assert (
        "no file"
        in recompute(
            inside | {"project.yaml": inside["project.yaml"].replace(b"r.csv", b"other.csv")}
        ).altered[0]
    )
    assert "damaged" in recompute(inside | {"results.json": b"[]"}).altered[0]


def test_the_same_input_gives_the_same_bytes_and_an_edited_workbook_is_kept(built, tmp_path):
    project, out = built
    (tmp_path / "quay-stressing-record.xlsx").write_bytes(b"the crew's readings")
    again = ptreport.build(ptreport.calculate(ptreport.load(project)), tmp_path)
    before_seal = [path.read_bytes().split(b"%%EOF")[0] for path in (again, out / "quay.pdf")]
    assert before_seal[0] == before_seal[1] and len(before_seal[0]) > 30_000
    assert (tmp_path / "quay-stressing-record.xlsx").read_bytes() == b"the crew's readings"
    assert (tmp_path / "quay-stressing-record-2.xlsx").read_bytes() == (
        out / "quay-stressing-record.xlsx"
    ).read_bytes()


def test_a_failed_check_is_built_but_cannot_be_signed(tmp_path, monkeypatch):
    write_project(tmp_path / "p", **SMALL | {"end_spans": {"S": SLAB | {"balance": "120 %"}}})
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PTREPORT_KEY_PASSWORD", PASSWORD)
    assert main(["build", "p"]) == 1
    assert (
        main(["sign", "build/p/p.pdf", "--role", "prepared", "--key", str(throwaway_key(tmp_path / "k.p12"))])
        == 1
    )


@pytest.mark.parametrize(
    ("name", "error"),
    [("fsync", OSError(errno.ENOSPC, "No space left")), ("replace", PermissionError(errno.EACCES, "In use"))],
)
def test_a_full_disk_or_a_locked_file_leaves_the_old_output_whole(tmp_path, monkeypatch, name, error):
    ptreport.build(results_of(), tmp_path, html=True)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    def fail(*_):
        raise error

    monkeypatch.setattr(os, name, fail)
    with pytest.raises(ptreport.UserError, match="cannot be written"):
        ptreport.build(results_of(tendons={"U": tendon()}), tmp_path, html=True)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_stylesheet_cannot_pull_in_a_file(tmp_path):
    (tmp_path / "secret.css").write_text("p { color: red }")
    results = results_of(
        {"s.css": f'.cover {{ background: url("{(tmp_path / "secret.css").as_uri()}") }}'},
        office={"stylesheet": "s.css"},
        **SMALL,
    )
    with pytest.raises(ptreport.InputError, match="not fetched"):
        ptreport.build(results, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_without_pango_html_works_and_the_pdf_gets_one_message(tmp_path):
    # A stand-in that fails as the real package does when its libraries are missing.
    write_project(
        tmp_path / "p",
        {"../shadow/weasyprint.py": "print('long advice'); raise OSError('cannot load library')"},
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "shadow")}
    command = [sys.executable, "-m", "ptreport", "build", "p"]
    html, pdf = (
        subprocess.run(
            [*command, *flags], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        for flags in (["--html"], [])
    )
    assert (html.returncode, pdf.returncode, pdf.stdout, len(pdf.stderr.splitlines())) == (0, 2, "", 1)
    assert "pango" in pdf.stderr
    assert 'url("font:' not in (tmp_path / "build/p/p.html").read_text(encoding="utf-8")


@poppler
def test_the_verification_manual_builds(tmp_path):
    path, agrees = write_manual(tmp_path)
    text = tool("pdftotext", path, "-")
    assert agrees and "92368 N" in text and "Aalami" in text
