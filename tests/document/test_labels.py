import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.path import Path

from ptreport import calculate, load
from ptreport.app.package import package_document
from ptreport.app.scaffold import examples
from ptreport.core.printing import Printer
from ptreport.core.resources import EXAMPLES
from ptreport.document.chart import DASHED, Axis, Chart
from ptreport.document.plot import plot_from_json
from ptreport.document.renderer import Renderer
from tests.document.drawn import chart, drawn, faults


def _grid_shows(axes, x, y):
    """The clipping path is the plot with holes, so a point in a hole lies in two of its outlines."""
    path, _ = axes.get_ygridlines()[0].get_clip_path().get_transformed_path_and_affine()
    return sum(Path(outline).contains_point((x, y)) for outline in path.to_polygons()) == 1


def _label_on_a_grid_line(x):
    made = chart()
    made.area([(0, 0), (10, 0), (10, 10), (0, 10)])
    made.note(x, 4, "Limit", centred=True)
    return drawn(made.plot())


def test_a_grid_line_breaks_for_the_text_on_it_and_for_no_other():
    with _label_on_a_grid_line(5) as (figure, texts):
        (axes,), box = figure.axes, next(box for text, box in texts if text.get_text() == "Limit")
        (left, level), (right, other) = axes.transData.transform([(0, 4), (10, 6)])
        assert box.containsy(level)
        shows = [_grid_shows(axes, x, level) for x in (left, box.x0 - 3, box.x0, box.x1, box.x1 + 3, right)]
        assert shows == [True, True, False, False, True, True]
        assert all(_grid_shows(axes, x, other) for x in range(int(left), int(right)))


def test_a_text_at_the_end_of_a_grid_line_only_shortens_it():
    with _label_on_a_grid_line(0.01) as (figure, texts):
        (axes,), box = figure.axes, next(box for text, box in texts if text.get_text() == "Limit")
        right, level = axes.transData.transform((10, 4))
        assert not _grid_shows(axes, box.x0, level)
        assert all(_grid_shows(axes, x, level) for x in range(int(box.x1) + 3, int(right)))


@pytest.mark.parametrize("name", examples())
def test_no_text_in_an_examples_charts_is_clipped_or_touches_anything(name):
    results = calculate(load(EXAMPLES / name))
    plots = package_document(results, Renderer(results.project), None, sealed=False).plots
    assert [fault for plot in plots for fault in faults(plot_from_json(plot))] == []


@settings(max_examples=25)
@given(
    st.lists(st.floats(0, 10), min_size=2, max_size=6),
    st.lists(st.floats(0, 12), max_size=3, unique=True),
)
def test_limits_and_notes_keep_off_any_curve(heights, limits):
    made = chart()
    made.line(enumerate(heights), "Curve")
    for number, limit in enumerate(limits):
        made.limit(limit, f"Limit {number} after seating")
    for x in {heights.index(max(heights)), heights.index(min(heights))}:
        made.dots([(x, heights[x])])
        made.note(x, heights[x], f"{heights[x]:.3f}")
    assert faults(made.plot()) == []


def test_a_label_that_cannot_stand_beside_its_line_has_a_leader_to_it():
    made = chart()
    made.line([(0, 0), (1, 10)])
    for limit in (4.9, 5.0, 5.1):
        made.limit(limit, f"Limit {limit}")
    assert faults(made.plot()) == []
    with drawn(made.plot()) as (figure, _):
        (axes,) = figure.axes
        (leader,) = (line for line in axes.lines if line.get_transform() is not axes.transData)
        assert axes.transData.inverted().transform(leader.get_xydata()[0])[1] == pytest.approx(5.0)


def test_a_tag_stays_in_the_area_that_it_names():
    made = chart()
    band = [(0, 5), (10, 5), (10, 8), (0, 5.2)]
    made.area(band)
    made.line([*band, band[0]])
    made.line([(0, 0), (10, 0)])
    made.note(0.5, 5.1, "Step 2", centred=True)
    assert faults(made.plot()) == []
    with drawn(made.plot()) as (figure, texts):
        box = next(box for text, box in texts if text.get_text() == "Step 2")
        assert Path(figure.axes[0].transData.transform(band)).contains_points(box.corners()).all()


def test_long_titles_legends_and_names_fit_a_small_chart():
    names = [(n, f"y1860s7-15.{n}mm") for n in range(9)]
    long = "Secondary moment over the second support from the left"
    made = Chart(Printer("US"), Axis(long, "count", ticks=names), Axis(long, "moment"), 240, 140)
    made.line([(n, 1e8 * math.sin(n)) for n in range(9)], long * 2)
    made.line([(0, 0), (8, 1e7)], "Other", DASHED)
    assert faults(made.plot()) == []
    with drawn(made.plot()) as (figure, _):
        assert figure.axes[0].get_ylabel().endswith("… (kip·ft)")
        assert len(figure.axes[0].get_xticklabels()) == 9
