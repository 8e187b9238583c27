from pathlib import Path

import matplotlib
import pytest
from matplotlib.colors import to_hex

from ptreport import InputError
from ptreport.cli import main
from ptreport.document.chart import DASHED, SHADES
from ptreport.document.chart_style import chart_style
from ptreport.document.plotter import ChartJob, draw_charts
from tests.document.drawn import FACES, chart, drawn, faults, style_file
from tests.support import SLAB, results_of, write_project

STOCK = Path(matplotlib.get_data_path(), "stylelib")
HOUSE = """
axes.prop_cycle: cycler('color', ['008000', "#800080"])  # green and purple
lines.color: black
lines.linewidth: 2.8
font.size: 10
xtick.labelsize: 6
axes.labelweight: bold
axes.grid.axis: both
grid.color: "#ffaa00"
axes.spines.top: True
axes.spines.left: False
"""


def sample(width=490):
    made = chart(width)
    made.line([(0, 1), (10, 8)], "First")
    made.line([(0, 2), (10, 5)], "Second", DASHED)
    made.limit(9, "Limit")
    made.area([(0, 1), (10, 8), (10, 5)], SHADES[1])
    return made.plot()


def test_colours_widths_grid_spines_and_sizes_follow_the_offices_style():
    with drawn(sample(), HOUSE) as (figure, texts):
        (axes,) = figure.axes
        assert [to_hex(line.get_color()) for line in axes.lines] == ["#008000", "#800080", "#000000"]
        assert [line.get_linewidth() for line in axes.lines] == pytest.approx([2.8, 2.2, 1.4])
        red, green, blue, alpha = axes.patches[0].get_facecolor()
        assert red == blue < green and alpha == 1
        assert {(line.get_visible(), line.get_color()) for line in axes.get_xgridlines()} == {
            (True, "#ffaa00")
        }
        assert {name for name, spine in axes.spines.items() if spine.get_visible()} == {"top", "bottom"}
        sizes = {text.get_text(): text.get_fontsize() for text, _ in texts}
        assert [sizes[text] for text in ("First", "Limit", "Up (m)", "7")] == [10, 10, 10, 6]
    assert faults(sample(), HOUSE) == []


@pytest.mark.parametrize(
    "data",
    [HOUSE.encode("utf-8-sig"), HOUSE.replace("\n", "\r\n").encode(), HOUSE.encode("utf-16")],
    ids=["BOM", "CRLF", "UTF-16"],
)
def test_a_style_is_read_as_editors_save_it(data):
    assert chart_style(style_file(data)) == chart_style(style_file(HOUSE))


@pytest.mark.parametrize(
    "name", ["ggplot", "grayscale", "bmh", "dark_background", "fivethirtyeight", "seaborn-v0_8", "petroff10"]
)
def test_a_stock_style_works(name):
    style = (STOCK / f"{name}.mplstyle").read_bytes()
    assert faults(sample(), style) == faults(sample(240), style) == []


def test_keys_that_do_not_apply_are_named_in_a_warning():
    text = "font.size: 9\nimage.cmap: gray\nfont.family: serif\ntext.usetex: False\n"
    cycle = "axes.prop_cycle: cycler(color='rg') + cycler(ls=['-', ':'])"
    keys, dashes = map(str, chart_style(style_file(text + cycle)).warnings)
    assert keys.startswith("house.mplstyle:2:1:") and "image.cmap, font.family, text.usetex" in keys
    assert dashes.startswith("house.mplstyle:5:1: axes.prop_cycle: only the colours apply")
    assert chart_style(None).warnings == []


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("grid.colour: red", "not a key of matplotlib; did you mean 'grid.color'"),
        ("grid.color red", "is not a setting"),
        ("grid.color: #ffaa00", "has no value; .* without the #"),
        ("grid.color: reddish", "not a valid value"),
        ("axes.grid: perhaps", "not a valid value; give one such as 'False'"),
        ("axes.linewidth: 1", "is already set on line 1"),
        ("lines.linewidth: 0", "out of range"),
        ("lines.linewidth: nan", "out of range"),
        ("grid.linewidth: -1", "out of range"),
        ("grid.linestyle: (0, (0, 0))", "not a valid value"),
        ("lines.color: none", "would hide curves, limits"),
        ("axes.prop_cycle: cycler('color', ['reddish'])", "list the colours"),
        ("font.weight: 5000", "not a valid value"),
        ("grid.alpha: 2", "between 0 and 1"),
        ("font.size: 80", "from 4 to 18 points"),
        ("xtick.labelsize: 0", "from 4 to 18 points"),
        ("axes.prop_cycle: cycler('ls', ['-'])", "list the colours"),
        ("axes.prop_cycle: cycler('color', [])", "list the colours"),
        ("axes.prop_cycle: cycler('color', ['C1'])", "list the colours"),
        ("axes.prop_cycle: cycler('color', 'rg') * 3", "list the colours"),
        ("axes.prop_cycle: print('red')", "list the colours"),
        ("text.usetex: True", "would run LaTeX; remove the line"),
        ("backend: module://house", "would load another program"),
        ("pdf.fonttype: 1", "may not be searchable"),
        ("savefig.bbox: tight", "how the charts are saved"),
        ("path.effects: withStroke(linewidth=2)", "cannot be searched"),
    ],
)
def test_a_bad_line_is_refused_with_its_place_and_a_remedy(line, message):
    with pytest.raises(InputError, match=f"^house.mplstyle:2:1: .*{message}"):
        chart_style(style_file(f"axes.linewidth: 1\n{line}\n"))


def test_a_style_that_leaves_no_room_is_refused():
    style = style_file("font.size: 18\naxes.labelpad: 20\nxtick.major.pad: 20\nlegend.labelspacing: 9")
    with pytest.raises(InputError, match=r"office\.chart_style: .* no room"):
        draw_charts(ChartJob([sample(240).to_json()], FACES, style, "svg"))


def test_the_style_is_an_input_like_any_other(tmp_path, capsys):
    office = {"chart_style": "house.mplstyle"}
    sources = [results_of({"house.mplstyle": text}, office=office).project.source for text in ("", HOUSE)]
    assert "house.mplstyle" in sources[0].inputs and sources[0].digest != sources[1].digest

    build = ["build", str(tmp_path), "--html", "-o", str(tmp_path / "out")]
    write_project(tmp_path, {"house.mplstyle": HOUSE + "image.cmap: gray"}, office=office)
    assert main(build) == 0
    assert f"{tmp_path / 'house.mplstyle'}:12:1: warning: these keys" in capsys.readouterr().err
    assert "stroke: #008000" in next((tmp_path / "out").glob("*.html")).read_text(encoding="utf-8")

    write_project(
        tmp_path, {"house.mplstyle": "text.usetex: True"}, office=office, tendons=None, end_spans={"S": SLAB}
    )
    assert main(build) == 2
    assert capsys.readouterr().err.startswith(f"{tmp_path / 'house.mplstyle'}:1:1: text.usetex: would run")
