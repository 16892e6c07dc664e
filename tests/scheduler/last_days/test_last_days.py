import json

import pytest
from django.urls import reverse

from tests.scheduler.publishing.rosters import LEGAL, follow, last_days, release, words
from wards.problems import take_snapshot

BLANK = [""] * 14


@pytest.fixture
def send(signed_in, head):
    """`send(period, {nurse: texts})` types into the last columns of rows that were blank."""

    def post(period, typed, seen=BLANK):
        rows = {
            nurse.pk: {"seen": seen, "texts": [*BLANK, *texts][-14:]}
            for nurse, texts in typed.items()
        }
        url = reverse("last-days", args=[period.pk])
        return signed_in(head).post(url, {"rows": json.dumps(rows)}, follow=True)

    return post


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("d", "D"),
        (" N ", "N"),
        ("Ｎ", "N"),
        ("night", "N"),
        ("n + D", "D+N"),
        ("D(RN)", "D"),
        ("", "-"),
        ("–", "-"),
        ("OFF", "-"),
    ],
)
def test_cells_are_read_as_people_type_them(send, period, nurse, text, cell):
    send(period, {nurse: ["D", text]})
    assert take_snapshot(period).problem.nurses[0].history == ("D", cell)


def test_blank_cells_are_off_but_blank_rows_and_first_columns_are_unknown(send, period):
    one, two, three, _four = period.ward.nurses.all()
    send(period, {one: ["D", "", ""], two: ["N"], three: []})
    assert last_days(period) == ["D--", "--N"]


def test_clearing_a_row_makes_it_unknown_again(send, period, nurse):
    send(period, {nurse: ["D"]})
    send(period, {nurse: []}, seen=[*BLANK[1:], "D"])
    assert last_days(period) == [""]


@pytest.mark.parametrize("text", ["X", "D+D", "D+", "D N", "\0"])
def test_a_refusal_names_nurse_and_date_and_keeps_what_was_typed(send, period, text):
    one, two, *_others = period.ward.nurses.all()
    page = send(period, {one: ["n", "d"], two: [text, "D"]})
    assert page.context["table"].errors == [
        f"Nurse 02, Sat 2 Jan: “{text}” is not a shift. Type D, N, or - for off."
    ]
    assert [row.texts[-2:] for row in page.context["table"].rows[:2]] == [["n", "d"], [text, "D"]]
    assert last_days(period) == []


def test_a_hundred_nurses_fit_in_one_form(send, period):
    for number in range(96):
        period.ward.nurses.create(name=f"Extra {number}")
    send(period, dict.fromkeys(period.ward.nurses.all(), LEGAL[0]))
    assert last_days(period) == [LEGAL[0]] * 100


def test_a_new_nurse_can_be_typed_in_beside_published_rows_but_those_cannot(send, period, nurse):
    release(period)
    following = follow(period)
    newcomer = period.ward.nurses.create(name="Nurse 05")
    assert "now come from the published roster" in words(send(following, {nurse: ["N"]}))
    send(following, {newcomer: ["N", "N"]})
    assert last_days(following) == [*LEGAL, "NN"]


def test_one_head_nurse_does_not_silently_overwrite_another(send, period, nurse):
    send(period, {nurse: ["D"]})
    assert "The last days are saved" in words(send(period, {nurse: []}))
    assert "Nurse 01: someone else has just changed" in words(send(period, {nurse: ["N"]}))
    assert last_days(period) == ["D"]


def test_two_head_nurses_may_change_different_days_of_one_row(send, period, nurse):
    send(period, {nurse: ["D", "D", "D"]})
    seen = [*BLANK[3:], "D", "D", "D"]
    send(period, {nurse: ["N", "D", "D"]}, seen)

    assert "The last days are saved" in words(send(period, {nurse: ["D", "D", "-"]}, seen))
    assert last_days(period) == ["ND-"]


def test_a_clash_names_its_day_and_leaves_the_colleagues_other_days(send, period, nurse):
    send(period, {nurse: ["D", "D"]})
    seen = [*BLANK[2:], "D", "D"]
    send(period, {nurse: ["N", "N"]}, seen)

    page = send(period, {nurse: ["D", "-"]}, seen)

    assert "Nurse 01: someone else has just changed Sun 3 Jan to “N”" in words(page)
    assert page.context["table"].rows[0].texts[-2:] == ["N", "-"]
    assert last_days(period) == ["NN"]


def test_a_nurse_of_another_ward_is_not_touched(send, period, outsider):
    send(period, {outsider.led_wards.get().nurses.create(name="Nurse 99"): ["D"]})
    assert last_days(period) == []


@pytest.mark.parametrize("rows", ["", "[]", '{"1": {"seen": [], "texts": []}}', "[" * 5000])
def test_an_unreadable_table_gets_a_message(signed_in, head, period, rows):
    page = signed_in(head).post(reverse("last-days", args=[period.pk]), {"rows": rows}, follow=True)
    assert "the table could not be read" in words(page)
