import math
import os
import pickle
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import pikepdf
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from markupsafe import Markup
from matplotlib.font_manager import fontManager

import ptreport
from ptreport.core.language import speaking
from ptreport.core.printing import Printer
from ptreport.core.words import Message
from ptreport.document.chart import PENS, Axis, Chart
from ptreport.document.chart_boxes import fill_pdf
from ptreport.document.pdf import PdfJob, render_pdf
from ptreport.document.plotter import ChartJob, draw_charts
from ptreport.document.renderer import Renderer
from ptreport.document.typefaces import ems
from tests.document.drawn import chart, drawn
from tests.structure.probes import Foreign
from tests.support import results_of, write_project

poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
AWKWARD = ("_first", "$5 or $6", r"\alpha^2", '<b id="x">&', "url(#p)", "Effective left", "Łódź Мост ☂")


def labelled(*labels):
    made = chart()
    for number, label in enumerate(labels):
        made.line([(0, number), (1, number + 1)], label)
    return made


def document(body, files=None, **office):
    return Renderer(results_of(files, office=office or None).project).document(
        Markup(body), "Title", "package"
    )


def pdf_of(page, folder):
    (charts,) = draw_charts(ChartJob(page.plots, page.faces, None, "pdf")).files
    (folder / "charts.pdf").write_bytes(fill_pdf(render_pdf(PdfJob(page.html, page.fonts, None)).pdf, charts))
    return folder / "charts.pdf"


def text_of(pdf, *options):
    return subprocess.check_output(["pdftotext", *options, pdf, "-"], encoding="utf-8")


def boxes_of(word, pdf):
    found = re.findall(rf'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax=".*?">{word}<', text_of(pdf, "-bbox"))
    return [tuple(map(float, box)) for box in found]


def test_a_chart_is_plain_data_in_the_printed_units_and_language():
    made = Chart(Printer("US"), Axis(Message("Span"), "length"), Axis("Force", "force", from_zero=True))
    with speaking(Foreign()):
        made.line([(0.3048, 0), (math.nan, 1), (3.048, 4448.2216152605 * 20000)], Message("Seated"))
        plot = made.plot()
    assert pickle.loads(pickle.dumps(plot)) == plot
    assert (plot.series[0].label, plot.x.title, plot.x.unit) == ("жжжжжж", "жжжж", "ft")
    assert plot.series[0].points == [pytest.approx((1, 0)), pytest.approx((10, 20000))]
    assert [label for _, label in plot.y.ticks] == ["0", "5000", "10,000", "15,000", "20,000"]


def test_a_value_just_past_a_tick_does_not_add_a_whole_step():
    made = chart()
    made.line([(0, -0.01), (1, 4.5)])
    assert (made.plot().y.low, made.plot().y.high) == (-0.01, 5)


def test_the_pens_differ_without_their_colours():
    made = chart()
    for number, pen in enumerate(PENS[:5]):
        made.line([(0, number), (1, number)], "", pen)
    svg = draw_charts(ChartJob([made.plot().to_json()], document("").faces, None, "svg")).files[0].decode()
    strokes = re.findall(r'style="fill: none; (stroke-dasharray: [\d.,]+)?.*?stroke-width: ([\d.]+)', svg)
    assert len({stroke for stroke in strokes if float(stroke[1]) > 0.5}) == 5


@poppler
def test_users_text_stays_text_and_can_be_searched(tmp_path):
    page = document(labelled(*AWKWARD).figure("").svg)
    text = text_of(pdf_of(page, tmp_path))
    assert [label for label in (*AWKWARD, "Along (m)", "Up (m)") if label not in text] == []


@pytest.mark.parametrize(
    ("label", "subtype"),
    [("Effective μ = −1\u202f000 Łódź Мост", "/Type0"), ("q\u0323\u0307 سلام", "/Type3")],
)
def test_no_truetype_glyph_has_the_number_that_pdf_a_keeps_for_a_missing_one(tmp_path, label, subtype):
    with pikepdf.open(pdf_of(document(labelled(label).figure("").svg), tmp_path)) as file:
        (form,) = file.pages[0].Resources.XObject.values()
        for font in form.Resources.Font.values():
            assert font.Subtype == subtype
            assert subtype == "/Type3" or font.DescendantFonts[0].W[0] > 0


def test_the_html_has_each_chart_as_svg_with_ids_of_its_own():
    made = labelled(*AWKWARD)
    made.dots([(0.5, 3)])
    page = document(Markup("").join([made.figure("").svg] * 2))
    html = page.self_contained(draw_charts(ChartJob(page.plots, page.faces, None, "svg")).files)
    assert html.count("<style") == 1 and "<image" not in html
    ids = []
    for svg in re.findall("<svg.*?</svg>", html, re.DOTALL):
        nodes = list(ElementTree.fromstring(svg.replace("xlink:href", "href")).iter())
        own = [node.get("id") for node in nodes if node.get("id")]
        links = {
            link
            for node in nodes
            for link in re.findall(r"#([\w-]+)", node.get("href", "") + node.get("clip-path", ""))
        }
        assert links and links <= set(own) and set(AWKWARD) <= {node.text for node in nodes}
        assert all("ptreport Sans" in node.get("style") for node in nodes if node.tag.endswith("}text"))
        ids += own
    assert len(ids) == len(set(ids)) == 2 * len(own)


@poppler
def test_a_chart_is_scaled_repeated_and_hidden_with_its_box(tmp_path):
    twice, hidden, unseen = (labelled(word).figure("").svg for word in ("Twice", "Hidden", "Unseen"))
    body = (
        f'<div style="display: none">{hidden}</div><figure>{twice}</figure>'
        f'<figure class="half">{twice}</figure><div style="visibility: hidden">{unseen}</div>'
    )
    page = document(body, {"s.css": ".half svg { width: 245pt; height: auto }"}, stylesheet="s.css")
    pdf = pdf_of(page, tmp_path)
    (left, _, right), (half_left, _, half_right) = boxes_of("Twice", pdf)
    margin = 19 / 25.4 * 72
    assert (half_left - margin, half_right - margin) == pytest.approx(
        ((left - margin) / 2, (right - margin) / 2), abs=0.1
    )
    assert right - left == pytest.approx(8 * ems("Twice"), rel=0.03)
    assert "Hidden" not in text_of(pdf) and "Unseen" not in text_of(pdf)
    with pikepdf.open(pdf) as file:
        assert not any(
            isinstance(item, pikepdf.Stream) and item.get("/Subtype") == "/Image" for item in file.objects
        )


def test_the_watermark_shows_through_a_chart():
    with drawn(labelled("Line").plot()) as (figure, _):
        assert figure.get_facecolor()[3] == figure.axes[0].get_facecolor()[3] == 0


def _font_with_a_bridge(path, *, postscript):
    """A font whose one character, 橋, is a square."""
    builder, names = FontBuilder(1000, isTTF=not postscript), [".notdef", "bridge"]
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord("橋"): "bridge"})
    pen = T2CharStringPen(1000, None) if postscript else TTGlyphPen(None)
    pen.moveTo((100, 0))
    for corner in ((100, 700), (900, 700), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    if postscript:
        builder.setupCFF("Bridge", {}, dict.fromkeys(names, pen.getCharString()), {})
    else:
        builder.setupGlyf(dict.fromkeys(names, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Bridge", "styleName": "Regular", "psName": "Bridge"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)
    return path.read_bytes()


@poppler
@pytest.mark.parametrize("name", ["f.ttf", "f.otf"])
def test_a_character_in_a_chart_needs_a_font_and_may_take_the_offices(tmp_path, name):
    svg = labelled("Span 橋").figure("").svg
    with pytest.raises(ptreport.InputError, match="no font has '橋'"):
        document(svg)
    font = _font_with_a_bridge(tmp_path / name, postscript=name.endswith("otf"))
    pdf = pdf_of(document(svg, {name: font}, fonts=[name]), tmp_path)
    assert "Span 橋" in text_of(pdf)
    fonts = subprocess.run(["pdffonts", pdf], capture_output=True, text=True, check=True)
    assert "Bridge" in fonts.stdout and "LastResort" not in fonts.stdout and not fonts.stderr


def test_without_a_second_process_the_charts_are_the_same_and_the_scripts_settings_stay(
    tmp_path, monkeypatch
):
    results = results_of(report={"detail": "summary"})
    apart = ptreport.build(results, tmp_path / "apart").read_bytes()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with matplotlib.rc_context({"lines.linewidth": 9, "text.usetex": True, "axes.facecolor": "red"}):
        before = dict.copy(matplotlib.rcParams), list(fontManager.ttflist)
        here = ptreport.build(results, tmp_path / "here").read_bytes()
        assert (dict.copy(matplotlib.rcParams), fontManager.ttflist) == before
    assert b"+ptreport-SourceSans3" in here and here.split(b"%%EOF")[0] == apart.split(b"%%EOF")[0]


def test_a_build_ignores_the_users_matplotlib_and_needs_no_home(tmp_path):
    write_project(tmp_path, {"matplotlibrc": b"axes.facecolor: red\n\xff", "home": "not a folder"})
    usual = ptreport.build(ptreport.calculate(ptreport.load(tmp_path)), tmp_path / "usual", html=True)
    script = (
        "import sys, ptreport as p; p.build(p.calculate(p.load('.')), 'out', html=True);"
        " assert 'matplotlib' not in sys.modules"
    )
    (tmp_path / "temporary").mkdir()
    environment = os.environ | dict.fromkeys(("HOME", "XDG_CACHE_HOME"), str(tmp_path / "home"))
    environment |= {
        "MATPLOTLIBRC": str(tmp_path),
        "MPLBACKEND": "none such",
        "TMPDIR": str(tmp_path / "temporary"),
    }
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / "out" / usual.name).read_bytes() == usual.read_bytes()
    assert not any((tmp_path / "temporary").iterdir())


@poppler
@pytest.mark.parametrize("bold", [False, True])
def test_a_texts_width_is_that_which_the_renderer_gives_it(tmp_path, bold):
    words = ["Illinois", "WM-1860", "10.25%", "Δσ≤µ", "Мост", *(() if bold else ("☂☂",))]
    style = f"font-size: 40pt; font-kerning: none; font-weight: {600 if bold else 400}"
    page = document("".join(f'<p style="{style}">{word}</p>' for word in words))
    (tmp_path / "words.pdf").write_bytes(render_pdf(PdfJob(page.html, page.fonts, None)).pdf)
    for word in words:
        ((left, _, right),) = boxes_of(word, tmp_path / "words.pdf")
        assert 40 * ems(word, bold=bold) == pytest.approx(right - left, rel=0.003)
