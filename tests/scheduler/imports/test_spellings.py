import pytest

from scheduler.imports.spellings import change_spellings
from scheduler.models.imports import Spelling
from wards.audit.trail import record, sentences


@pytest.mark.parametrize(
    ("topic", "meaning", "said"),
    [
        ("code", "N", "means Night (N)"),
        ("code", "D+N", "means Double: Day + Night"),
        ("code", "!not N", "means Not this shift: Night (N)"),
        ("code", "-", "means Day off"),
        ("code", "!skip", "means Ignore it"),
        ("code", "!forget", "is forgotten"),
        ("name", "!skip", "means Skip this row"),
        ("name", None, "means Nurse 01"),
    ],
)
def test_the_trail_says_what_a_word_now_means(ward, topic, meaning, said):
    Spelling.objects.create(ward=ward, topic=topic, key="k", written="X", meaning="!leave")

    [change] = change_spellings(ward, {"k": meaning or ward.nurses.first().key})
    record(ward, None, change)

    assert sentences(ward.audit.all()) == [f"Changed what imports remember: “X” {said}"]
