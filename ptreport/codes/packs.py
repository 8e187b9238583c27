"""The built-in rule packs. Each lies in its code's folder, beside those of earlier releases."""

from pathlib import Path

from ptreport.rules.model import GENERAL

BUILT_IN = ("aci318-19", "aashto-lrfd", "en1992-2004", "pci-mnl116")
# Their packs are kept, so that `verify --recompute` can judge a package as it was judged then.
EARLIER_RELEASES = ("1.0.0",)


def pack_files(release: str | None = None) -> dict[str, Path]:
    """Today's packs by name, or those of an earlier release."""
    file = f"pack-{release}.yaml" if release else "pack.yaml"
    return {name: Path(__file__).parent / name.replace("-", "_") / file for name in (*BUILT_IN, GENERAL)}
