"""The project's own tools agree with each other."""

import yaml

from ptreport.core.resources import PACKAGE


def test_the_hooks_run_the_pinned_ruff():
    pinned = (PACKAGE.parent / "constraints.txt").read_text(encoding="utf-8").splitlines()
    (local,) = yaml.safe_load((PACKAGE.parent / ".pre-commit-config.yaml").read_text(encoding="utf-8"))[
        "repos"
    ]
    assert [hook["additional_dependencies"] for hook in local["hooks"]] == 2 * [
        [line for line in pinned if line.startswith("ruff==")]
    ]
