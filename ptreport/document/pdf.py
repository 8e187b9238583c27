"""HTML to PDF/A-3b with WeasyPrint. Nothing is fetched but the document's own fonts and pictures."""

import io
import os
import platform
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time
from typing import Any, NamedTuple

from ptreport.core.errors import UserError
from ptreport.signing.names import ROLES

# Stands in where a project has no date, since the clock must not reach the file.
NO_DATE = date(2000, 1, 1)

_INSTALL_PANGO = {
    "win32": "install MSYS2 from msys2.org, run 'pacman -S mingw-w64-x86_64-pango' in its shell, and set"
    r" WEASYPRINT_DLL_DIRECTORIES to C:\msys64\mingw64\bin",
    "darwin": "run 'brew install pango'",
    "debian": "run 'sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'",
    "fedora": "run 'sudo dnf install pango'",
    "arch": "run 'sudo pacman -S pango'",
    "alpine": "run 'apk add pango harfbuzz-subset'",
    "suse": "run 'sudo zypper install libpango-1_0-0 libharfbuzz-subset0'",
}


@dataclass(frozen=True)
class PdfJob:
    html: str
    fonts: Mapping[str, bytes]
    day: date | None
    attachments: Mapping[str, bytes] = field(default_factory=dict)


class Rendered(NamedTuple):
    """`boxes` has each signature's rectangle on the cover, in points. `refused` lists URLs not fetched."""

    pdf: bytes
    boxes: dict[str, tuple[float, float, float, float]]
    refused: list[str]


def load_weasyprint() -> Any:
    try:
        # It prints its own long advice when a library is missing.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError:
        raise UserError(
            f"The PDF needs the Pango library, which is missing; {install_pango()}."
            " 'check' and 'build --html' work without it."
        ) from None
    return weasyprint


def install_pango() -> str:
    systems: list[str] = [sys.platform]
    try:
        release = platform.freedesktop_os_release()
        systems += [release["ID"], *release.get("ID_LIKE", "").split()]
    except OSError:
        pass
    return next(
        (_INSTALL_PANGO[name] for name in systems if name in _INSTALL_PANGO),
        "install Pango with your package manager",
    )


def render_pdf(job: PdfJob) -> Rendered:
    weasyprint = load_weasyprint()
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    refused: list[str] = []

    class OwnOnly(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in job.fonts:
                return URLFetcherResponse(url, job.fonts[url])
            if not url.startswith("data:"):
                refused.append(url)
                raise ValueError("not fetched")
            return super().fetch(url, headers)

    fetcher = OwnOnly(allowed_protocols=("data",))
    moment = datetime.combine(job.day or NO_DATE, time(), UTC)
    attachments = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(data), name=name, url_fetcher=fetcher, created=moment, modified=moment,
            relationship="Data" if name == "results.json" else "Source",
        )
        for name, data in job.attachments.items()
    ]  # fmt: skip
    options = {"pdf_variant": "pdf/a-3b", "attachments": attachments}
    with _fixed_clock(moment):
        document = weasyprint.HTML(string=job.html, url_fetcher=fetcher, base_url="package:/").render(
            font_config=FontConfiguration(), **options
        )
        # Attachments are the inputs and results alone, whatever an office's template links to.
        document.metadata.attachments = []
        pdf = document.write_pdf(**options)
    cover = document.pages[0]
    boxes = {}
    for role in ROLES:
        if box := cover.anchors.get(f"signature-{role}"):
            left, top, right, bottom = (0.75 * pixels for pixels in box)
            boxes[role] = (left, 0.75 * cover.height - bottom, right, 0.75 * cover.height - top)
    return Rendered(pdf, boxes, refused)


@contextmanager
def _fixed_clock(moment: datetime) -> Iterator[None]:
    """fontTools stamps each embedded font with this variable, or else with the time."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = str(max(int(moment.timestamp()), 0))
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before
