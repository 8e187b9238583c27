from datetime import UTC, datetime

import pytest

from ptreport.signing.stamp import stamp


def lines(name):
    moment = datetime(2025, 3, 4, 5, 6, tzinfo=UTC)
    return [line.text for line in stamp(name, "checked", moment).lines]


@pytest.mark.parametrize("name", ["Zoë Dvořák", "Nguyễn Văn", "Иван Петров", "Արամ"])
def test_stamp_gives_role_name_and_time(name):
    assert lines(name) == ["Checked and digitally signed by", name, "2025-03-04 05:06 UTC"]


def test_long_name_takes_two_lines():
    name = "María de los Ángeles Fernández de Córdoba"
    assert lines(name)[1:3] == ["María de los Ángeles", "Fernández de Córdoba"]


@pytest.mark.parametrize("name", ["山田太郎", "דוד לוי"])
def test_name_that_would_be_garbled_is_not_drawn(name):
    assert lines(name)[1] == "(see the certificate for the name)"
