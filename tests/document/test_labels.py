from ptreport.document.svg import Canvas, Labels, text_width


def test_a_grid_line_breaks_for_the_text_on_it_and_for_no_other():
    labels = Labels(Canvas(200, 100))
    labels.add(100, [50], "Limit")
    first, second = labels.rule_with_gaps(47, 10, 190)
    half = text_width("Limit", 7.5) / 2
    assert (first[0], second[1]) == ((10, 47), (190, 47))
    assert first[1][0] < 100 - half and second[0][0] > 100 + half
    assert labels.rule_with_gaps(60, 10, 190) == [[(10, 60), (190, 60)]]


def test_a_text_at_the_end_of_a_grid_line_only_shortens_it():
    labels = Labels(Canvas(200, 100))
    labels.add(12, [50], "Limit")
    ((start, end),) = labels.rule_with_gaps(47, 10, 190)
    assert start[0] > 12 and end == (190, 47)
