"""The Staff page's box, and the questions about levels that it shares with every import."""

import pytest
from django.urls import reverse

from tests.scheduler.imports.steps import Preview, everyone, sheet
from tests.scheduler.publishing.rosters import words
from tests.wards.trail import said
from wards.setup.skills import levels_of

WITHOUT_ONE = "Level of the nurse without one"
OTHERS_RANK = "Where does “Other staff” rank?"
WITHOUT_ANY = "Level of the nurses without one"


@pytest.fixture
def levels(ward):
    """SN above NA. Everyone is an SN."""
    made = [
        ward.skills.create(name=name, code=code, position=position)
        for position, (name, code) in enumerate([("Senior nurse", "SN"), ("Nursing aide", "NA")])
    ]
    ward.nurses.update(level=made[0])
    return made


def paste(client, ward, names, **more):
    return client.post(reverse("paste-staff", args=[ward.pk]), {"names": names, **more})


class Pasted(Preview):
    def __init__(self, client, ward, names, **more):
        self.client, self.url = client, paste(client, ward, names, **more).url
        self.reload()


def added(ward, *columns):
    return list(ward.nurses.values_list(*columns))[4:]


def ranking(ward):
    return [level.name for level in levels_of(ward)]


def test_a_plain_list_is_added_in_one_step(client, ward):
    sent = paste(client, ward, "1. Abby Adams\r\n2. Brown, Bob\r\n")

    assert sent.url == reverse("staff", args=[ward.pk])
    assert "Added 2 nurses: Abby Adams; Brown, Bob." in words(client.get(sent.url))
    assert added(ward, "name") == [("Abby Adams",), ("Brown, Bob",)]
    assert said(ward.audit.get()) == "Imported pasted cells. 2 new nurses"


def test_a_list_sent_to_the_staff_page_itself_is_added_too(client, ward):
    shifts = reverse("shifts", args=[ward.pk])
    data = {"action": "paste", "names": "Abby Adams", "then": shifts}
    sent = client.post(reverse("staff", args=[ward.pk]), data, follow=True)
    assert (added(ward, "name"), sent.redirect_chain[-1][0]) == ([("Abby Adams",)], shifts)


def test_a_line_takes_the_batch_level_unless_it_names_its_own(client, ward, levels):
    paste(client, ward, "A\r\nB\tsn\t80%\r\n", level=levels[1].pk)
    assert added(ward, "name", "level__code", "contract_percent") == [
        ("A", "NA", 100),
        ("B", "SN", 80),
    ]


def test_nobody_becomes_the_highest_level_unasked(client, ward, levels):
    assert client.get(reverse("staff", args=[ward.pk])).context["paste"]["level"].value() is None
    preview = Pasted(client, ward, "Abby Adams", level="")
    preview.press_import()
    assert (preview.asked, added(ward, "name")) == ({WITHOUT_ONE: ""}, [])

    preview.answer({WITHOUT_ONE: "NA"})

    assert preview.report.lines == [("Abby Adams", "New on the staff; Level: Nursing aide")]
    preview.finish()
    assert added(ward, "name", "level__code") == [("Abby Adams", "NA")]


def test_a_level_after_a_comma_is_asked_about_and_ranked(client, ward, levels):
    preview = Pasted(client, ward, "Abby Adams, Assistant\nB", level=levels[1].pk)
    assert preview.asked == {"Assistant": ""}
    assert preview.answer({"Assistant": "!new"}).asked == {"Where does “Assistant” rank?": ""}

    preview.answer({"Where does “Assistant” rank?": "2"}).finish()

    assert added(ward, "name", "level__name") == [
        ("Abby Adams", "Assistant"),
        ("B", "Nursing aide"),
    ]
    assert ranking(ward) == ["Senior nurse", "Assistant", "Nursing aide"]


def test_first_levels_rank_as_answered_and_not_as_they_appear(client, ward):
    preview = Pasted(client, ward, "A\tJunior\nB\tSenior\nC")
    junior, senior = "Where does “Junior” rank?", "Where does “Senior” rank?"
    assert preview.answer().asked == {junior: "", senior: "", WITHOUT_ANY: ""}
    assert not ward.skills.exists()
    preview.answer({junior: "1", senior: "1", WITHOUT_ANY: "JU"})
    assert preview.report.faults == ["“Junior” and “Senior” have the same rank. Give each its own."]

    preview.answer({junior: "2"})

    assert "The levels, highest first: Senior, Junior" in preview.report.sentences
    assert "A level for 4 nurses who are not in the list" in preview.report.sentences
    preview.finish()
    assert ranking(ward) == ["Senior", "Junior"]
    held = list(ward.nurses.values_list("level__name", flat=True))
    assert held == [*["Junior"] * 5, "Senior", "Junior"]


def test_a_single_new_level_is_not_given_to_those_who_do_not_name_it(client, ward):
    ward.nurses.filter(name="Nurse 04").update(archived=True)
    preview = Pasted(client, ward, "Nurse 01, Assistant\nB")
    assert preview.answer().asked == {WITHOUT_ANY: ""}

    preview.answer({WITHOUT_ANY: "!new"}).answer({OTHERS_RANK: "1"}).finish()

    assert ranking(ward) == ["Other staff", "Assistant"]
    held = list(ward.nurses.values_list("level__name", flat=True))
    assert held == ["Assistant", *["Other staff"] * 4]


def test_an_ignored_level_does_not_become_the_wards_only_one(client, ward):
    ward.nurses.update(level=ward.skills.create(name="RN", code="RN"))
    preview = Pasted(client, ward, "Abby Adams, Assistant")
    assert preview.answer({"Assistant": "!skip"}).asked == {WITHOUT_ONE: ""}


def test_a_likeness_suggests_no_level_but_the_lowest(client, ward, levels):
    preview = Pasted(client, ward, "A\tNurse\nB\tStudent nurse\nC\tAide\nD\tS.N.")
    assert preview.asked == {"Nurse": "", "Student nurse": "", "Aide": "NA", "S.N.": "SN"}


def test_a_new_nurse_in_a_roster_is_asked_about_too(client, period, levels):
    preview = Preview(client, "roster", period, sheet(*everyone(), ("Abby Adams", "D")))
    preview.answer({"Abby Adams": "!new"})
    assert preview.asked == {WITHOUT_ONE: ""}
    preview.answer({WITHOUT_ONE: "NA"}).finish()
    assert added(period.ward, "level__code") == [("NA",)]


def test_a_word_that_may_be_a_level_or_a_name_is_asked_about(client, ward):
    preview = Pasted(client, ward, "Abby Adams, Porter\nGarcía López, María\nBrown, Bob")
    porter, maria = "What is “Porter”?", "What is “María”?"
    assert preview.asked == {porter: "", maria: ""}

    preview.answer({porter: "level", maria: "name"}).answer({WITHOUT_ANY: "!new"})
    preview.answer({OTHERS_RANK: "1"}).finish()

    assert added(ward, "name", "level__name") == [
        ("Abby Adams", "Porter"),
        ("García López, María", "Other staff"),
        ("Brown, Bob", "Other staff"),
    ]


def test_nobody_is_added_until_repeats_are_settled(client, ward):
    preview = Pasted(client, ward, "nurse  01\nA\na")
    first = ward.nurses.first().key
    assert preview.asked == {"nurse 01": first, "A, 1 of 2": "", "a, 2 of 2": ""}
    assert added(ward, "name") == []

    preview.answer({"A, 1 of 2": "!new", "a, 2 of 2": "!skip"}).finish()

    assert added(ward, "name") == [("A",)]


def test_namesakes_can_be_added(client, ward):
    preview = Pasted(client, ward, "Nurse 01, 50%\nA\nA")
    answers = ["Names that are on the staff already", "A, 1 of 2", "A, 2 of 2"]

    preview.answer(dict.fromkeys(answers, "!new")).finish()

    assert added(ward, "name", "contract_percent") == [("Nurse 01", 50), ("A", 100), ("A", 100)]
    assert ward.nurses.first().contract_percent == 100


@pytest.mark.parametrize("text", ["Nurse 01, 50%", "Team B\nAbby", "Abby Adams\t80%\t12/03/2019"])
def test_a_list_that_changes_a_nurse_or_skips_a_cell_is_previewed(client, ward, text):
    assert "upload=" in paste(client, ward, text).url
    assert list(ward.nurses.values_list("contract_percent", flat=True)) == [100] * 4


def test_text_without_a_name_stays_in_the_box(client, ward):
    form = paste(client, ward, "Total").context["paste"]
    assert form["names"].value() == "Total"
    assert form.errors["names"][0].startswith("No names were found.")


def test_the_thousandth_nurse_is_the_last(client, ward):
    page = client.get(
        paste(client, ward, "\n".join(f"Guest {number}" for number in range(996))).url
    )
    assert (ward.nurses.count(), len(page.context["table"].nurses)) == (1000, 100)
    assert Pasted(client, ward, "One more").report.faults == [
        "A ward has at most 1,000 nurses. This would make 1,001."
    ]
