"""Small projects for tests, held in memory."""

import copy

import pytest
import yaml

from ptreport import InputError, calculate
from ptreport.app.load import load_from
from ptreport.app.package import package_document
from ptreport.core.language import speaking
from ptreport.document.renderer import Renderer
from ptreport.elements.index import AllTargets, built_in_library
from ptreport.pipeline.catalogues import catalogue_of
from ptreport.reading.files import Memory

TARGETS = AllTargets()
built_in = built_in_library().shipped
# 10 strands of 100 mm² at 200 GPa: EA is 200 MN, and 1000 kN is 1000 MPa.
EA = 200e6
BASE = {
    "format": 1,
    "project": {"title": "Test"},
    "units": "SI",
    "code": "en1992-2004",
    "strands": {
        "s": {
            "area": "100 mm2",
            "modulus": "200 GPa",
            "tensile_strength": "1860 MPa",
            "yield_strength": "1640 MPa",
        }
    },
    "ducts": {"d": {"mu": 0.2, "wobble": "0.001 /m"}, "free": {"mu": 0, "wobble": "0 /m"}},
}
CONCRETE = {"strength": "35 MPa", "modulus": "35 GPa", "tensile_strength": "3 MPa", "unit_weight": "25 kN/m3"}
SLAB = {
    "span": "8 m",
    "thickness": "220 mm",
    "force": "300 kN/m",
    "dead_load": "7 kPa",
    "balance": "60 %",
    "top_cgs": "30 mm",
}
NO_LOSSES = {"elastic_shortening": "none", "long_term": {"method": "none"}}
FULL_CIRCLE = {"segments": [{"radius": "10.1 m", "angle": "360 deg"}]}


def tendon(**changes):
    return {
        "strand": "s",
        "strand_count": 10,
        "duct": "d",
        "anchor_set": "0 mm",
        "path": {"segments": [{"length": "40 m", "angle": "0.8 rad"}]},
        "stressing": [{"end": "left", "force": "1000 kN"}],
    } | changes


def straight(length, height, **changes):
    """Frictionless, at one height."""
    path = {
        "start": f"{height} m",
        "spans": [{"length": f"{length} m", "shape": "straight", "end": f"{height} m"}],
    }
    return tendon(duct="free", geometry="small_angle", path=path) | changes


def member(spans, **changes):
    """400 by 1000: A is 0.4 m², I is 1/30 m⁴, and it weighs 10 kN/m."""
    return {
        "spans": [f"{span} m" for span in spans],
        "section": {"rectangle": {"width": "400 mm", "height": "1000 mm"}},
        "concrete": CONCRETE,
        "tendons": ["T"],
        "losses": NO_LOSSES,
    } | changes


def walled(ring=None, count=10, **changes):
    """Frictionless rings of 1000 kN, one to the metre: 5 MPa in a wall of 200 mm. None leaves a key out."""
    wall = {
        "inner_radius": "10 m",
        "thickness": "200 mm",
        "height": f"{count} m",
        "tendon": "T",
        "buttresses": 2,
        "tendons_per_ring": 1,
        "concrete": CONCRETE,
        "losses": NO_LOSSES,
    } | changes
    return {
        "tendons": {"T": ring or tendon(duct="free", quantity=count, path=FULL_CIRCLE)},
        "walls": {"W": {key: value for key, value in wall.items() if value is not None}},
    }


def text_of(**sections):
    content = copy.deepcopy(BASE) | {"tendons": {"T": tendon()}} | sections
    return yaml.safe_dump(
        {key: value for key, value in content.items() if value is not None},
        sort_keys=False,
        allow_unicode=True,
    )


def open_text(text, files=None):
    contents = {"project.yaml": text, **(files or {})}
    as_bytes = {name: data.encode() if isinstance(data, str) else data for name, data in contents.items()}
    return load_from(Memory(as_bytes), "project.yaml", "test")


def results_of(files=None, **sections):
    return calculate(open_text(text_of(**sections), files))


def run(files=None, **sections):
    return results_of(files, **sections).to_dict()


def run_tendon(**changes):
    return run(tendons={"T": tendon(**changes)})["tendons"]["T"]


def refusal(files=None, **sections):
    with pytest.raises(InputError) as caught:
        run(files, **sections)
    return str(caught.value)


def checks(results, rule):
    return [check for check in results["checks"] if check["rule"] == rule]


def warnings(results):
    return " | ".join(warning["message"] for warning in results["warnings"])


def html_of(results):
    return package_document(results, Renderer(results.project), None, sealed=False).html


def in_its_language(results, render=html_of):
    with speaking(catalogue_of(results.project)):
        return render(results)


def write_project(folder, files=None, **sections):
    for name, data in {"project.yaml": text_of(**sections), **(files or {})}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return folder
