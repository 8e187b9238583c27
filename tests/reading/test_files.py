import hashlib
import io

import pytest
import yaml
from openpyxl import Workbook

from ptreport import InputError, calculate, load
from ptreport.elements.tendons.model import TENDONS
from ptreport.materials.model import DUCTS
from tests.support import BASE, open_text, refusal, run, tendon, text_of, write_project

OFFICE = yaml.safe_dump(
    {
        "office": {"name": "Büro", "paper": "Letter"},
        "code": "aci318-19",
        "strands": BASE["strands"],
        "ducts": BASE["ducts"],
    }
)
TABLE = [
    [
        "id",
        "Strand_Count",
        "marks",
        "path.segments.1.angle (deg)",
        "path.segments.0.length (m)",
        "stressing.0.end",
    ],
    ["A", 4, "a1, a2", 10, 30.5, None],
    ["B", 7, None, None, 22, "Right"],
]
DEFAULTS = {
    "strand": "s",
    "duct": "d",
    "anchor_set": "6 mm",
    "stressing": [{"end": "left", "stress": "0.7 fpu"}],
}


def test_an_office_file_serves_a_project_and_is_covered_by_the_digest(tmp_path):
    folder = write_project(
        tmp_path / "Brücke",
        {"../office/office.yaml": OFFICE},
        include="../office/office.yaml",
        code=None,
        strands=None,
        ducts={"d": {"mu": 0.1, "wobble": "0 /m"}},
    )
    project = load(folder)
    assert (project.paper, project.code.name, project[DUCTS]["d"].mu, project.source.overrides) == (
        "Letter",
        "aci318-19",
        0.1,
        (("ducts", "d"),),
    )
    listing = "".join(
        f"{hashlib.sha256((folder / name).read_bytes()).hexdigest()}  {name}\n"
        for name in ("../office/office.yaml", "project.yaml")
    )
    assert calculate(project).to_dict()["input"]["digest"] == hashlib.sha256(listing.encode()).hexdigest()


def test_an_error_in_an_office_file_names_that_file():
    assert "office.yaml:4:" in refusal(
        {"office.yaml": OFFICE.replace("mu: 0.2", "mu: x")}, include="office.yaml", ducts=None
    )
    assert "does not belong in an office file" in refusal({"other.yaml": "password: x"}, include="other.yaml")


@pytest.mark.parametrize(
    "name",
    [
        "../secret.csv",
        "sub/../../secret.csv",
        "..\\secret.csv",
        ".hidden/secret.csv",
        "/secret.csv",
        "C:secret.csv",
        "//host/share/secret.csv",
        "secret.txt.exe",
    ],
)
def test_files_outside_the_folder_are_refused(tmp_path, name):
    secret = "mark,step 1 (mm)\nT,180"
    folder = write_project(
        tmp_path / "p", {"../secret.csv": secret, ".hidden/secret.csv": secret}, records={"T": {"file": name}}
    )
    with pytest.raises(InputError, match=r"outside|not a relative path|wrong kind"):
        load(folder)


def test_a_link_out_of_the_folder_is_refused(tmp_path):
    folder = write_project(tmp_path / "p", {"../secret.csv": "x"}, records={"T": {"file": "link.csv"}})
    try:
        (folder / "link.csv").symlink_to(tmp_path / "secret.csv")
    except OSError:
        pytest.skip("this system makes no links")
    with pytest.raises(InputError, match="links to a file outside"):
        load(folder)


def as_workbook(rows):
    workbook, buffer = Workbook(), io.BytesIO()
    for row in [["Tendon schedule"], [], *rows]:
        workbook.active.append(row)
    workbook.save(buffer)
    return buffer.getvalue()


def as_csv(rows):
    return "\n".join(
        ";".join(
            "" if cell is None else str(cell).replace(".", "," if isinstance(cell, float) else ".")
            for cell in row
        )
        for row in rows
    )


@pytest.mark.parametrize(("name", "save"), [("t.xlsx", as_workbook), ("t.csv", as_csv)])
def test_a_table_of_tendons_equals_the_same_in_yaml(name, save):
    from_table = open_text(
        text_of(tendons=None, tendon_tables=[{"file": name, "defaults": DEFAULTS}]), {name: save(TABLE)}
    )
    typed = {
        "A": tendon(
            **DEFAULTS,
            strand_count=4,
            marks=["a1", "a2"],
            path={"segments": [{"length": "30.5 m"}, {"angle": "10 deg"}]},
        ),
        "B": tendon(**DEFAULTS, strand_count=7, path={"segments": [{"length": "22 m"}]})
        | {"stressing": [{"end": "right", "stress": "0.7 fpu"}]},
    }
    assert from_table[TENDONS] == open_text(text_of(tendons=typed))[TENDONS]


def test_errors_in_a_table_name_its_cells():
    tables = [{"file": "t.csv", "defaults": DEFAULTS}]
    assert "t.csv:3:2: tendons.B.strand_count" in refusal(
        {"t.csv": as_csv(TABLE).replace("B;7", "B;0")}, tendon_tables=tables
    )
    assert "did you mean 'strand_count'" in refusal(
        {"t.csv": as_csv(TABLE).replace("Count", "Cuont")}, tendon_tables=tables
    )
    assert "'A' is given twice" in refusal(
        {"t.csv": as_csv(TABLE).replace("B;7", "A;7")}, tendon_tables=tables
    )
    assert set(run({"t.csv": as_csv(TABLE)}, tendon_tables=tables)["tendons"]) == {"T", "A", "B"}


def test_percent_cells_remarks_totals_and_a_force_in_place_of_the_default_stress():
    workbook, buffer = Workbook(), io.BytesIO()
    for row in (
        ["id", "strand_count", "datum (%)", "stressing.0.force (kN)", "Remarks"],
        ["A", 4, 0.2, 500, "north"],
        ["Total", 4],
    ):
        workbook.active.append(row)
    workbook.active["C2"].number_format = "0%"
    workbook.save(buffer)
    tables = [{"file": "t.xlsx", "defaults": DEFAULTS | {"path": {"segments": [{"length": "30 m"}]}}}]
    (found,) = open_text(text_of(tendons=None, tendon_tables=tables), {"t.xlsx": buffer.getvalue()})[
        TENDONS
    ].values()
    assert (found.datum, found.stressing[0].force, found.stressing[0].stress) == (
        pytest.approx(0.2),
        500e3,
        None,
    )
