import pytest

from ptreport.elements.records.model import RECORDS
from ptreport.elements.records.reading import Expected
from ptreport.elements.records.readings import read_record
from ptreport.reading.tabular import read_sheets
from tests.support import open_text, tendon, text_of

MARKS = ["A", "B", "C"]


def remarks(content, name="r.csv", **keys):
    text = text_of(tendons={"T": tendon(marks=MARKS)}, records={"T": {"file": name, **keys}})
    record = open_text(text, {name: content})[RECORDS]["T"]
    expected = Expected("T", MARKS, [("left",), ("left",)], ["T", "U"], [])
    return read_record(record, read_sheets(record.file, None, []), expected, []).remarks


@pytest.mark.parametrize("heading", ["Remarks", "remark", "COMMENTS", "Notes", "Remarks / comments"])
def test_a_remark_is_kept_as_typed_with_or_without_a_reading(heading):
    content = f"mark,total (mm),{heading}\nA,200,2 Wires broke\nB,,Duct blocked\nC,200,-"
    assert remarks(content) == {"A": "2 Wires broke", "B": "Duct blocked"}


def test_distinct_remarks_are_joined_in_order():
    content = "mark,step,elongation (mm),Remarks,Notes\nA,1,100,Slipped,Rain\nA,2,100,Slipped,Cold"
    assert remarks(content) == {"A": "Slipped; Rain; Cold"}


def test_the_project_names_its_own_column_and_other_designs_keep_their_remarks():
    content = "tendon,mark,total (mm),Bemerkung\nT,A,200,Riss\nU,A,200,Other"
    assert remarks(content, columns={"remarks": "Bemerkung"}) == {"A": "Riss"}
