import pytest
from django.urls import reverse

from wards.priorities.concerns import ConcernWeights
from wards.priorities.survey import answers_of, save_answers

SHIFTS_FIRST = {"weekend-shift": -2, "weekend-request": 1, "shift-request": 2}
WEEKENDS_FIRST = {"weekend-shift": 3, "weekend-request": 3, "shift-request": 1}
CIRCLE = {"weekend-shift": 5, "shift-request": 5, "weekend-request": -5}


@pytest.fixture(autouse=True)
def _preferences(ward):
    for kind, weight in (("weekend_wishes", 10), ("shift_wishes", 1), ("requests", 9)):
        ward.policies.create(kind=kind, must=False, weight=weight)


@pytest.fixture
def act(ward, head, signed_in):
    def post(action, **fields):
        url = reverse("priorities", args=[ward.pk])
        return signed_in(head).post(url, {"action": action, **fields}, follow=True).text

    return post


def test_the_nurses_weights_replace_the_proportions_and_keep_the_sum(ward, act):
    for nurse, answers in zip(ward.nurses.all(), [CIRCLE, *[SHIFTS_FIRST] * 3], strict=True):
        save_answers(nurse, answers)

    for _ in range(2):
        page = act("apply")

    assert "Answers from 4 of 4 nurses" in page
    assert "1 nurse gave answers that do not fit together" in page
    assert ConcernWeights(ward).weights == pytest.approx(
        {"weekend": 5, "shift": 10, "request": 5}, 0.01
    )


@pytest.mark.parametrize("third", ["silent", "contradictory", "archived"])
def test_no_average_is_shown_or_used_until_three_nurses_count(ward, head, signed_in, act, third):
    first, second, other, _ = ward.nurses.all()
    save_answers(first, SHIFTS_FIRST)
    save_answers(second, SHIFTS_FIRST)
    if third != "silent":
        save_answers(other, CIRCLE if third == "contradictory" else SHIFTS_FIRST)
    ward.nurses.filter(pk=other.pk).update(archived=third == "archived")

    page = signed_in(head).get(reverse("priorities", args=[ward.pk]))

    assert [asked for _name, _share, asked in page.context["rows"]] == [None] * 3
    assert "That takes 1 more nurse." in page.text
    assert "Nothing was saved" in act("apply")
    assert not ward.objectives.exists()


def average(client, ward):
    page = client.get(reverse("priorities", args=[ward.pk]))
    return [round(asked, 3) for _name, _share, asked in page.context["rows"]], page.text


@pytest.mark.parametrize("event", ["answers", "changes", "is archived", "is deleted"])
def test_one_nurse_never_moves_the_average(ward, head, signed_in, event):
    one, *others = ward.nurses.all()
    for nurse in others:
        save_answers(nurse, SHIFTS_FIRST)
    if event != "answers":
        save_answers(one, WEEKENDS_FIRST)
    before, _text = average(signed_in(head), ward)

    if event in ("answers", "changes"):
        save_answers(one, WEEKENDS_FIRST if event == "answers" else SHIFTS_FIRST)
    elif event == "is archived":
        ward.nurses.filter(pk=one.pk).update(archived=True)
    else:
        one.priorities.delete()

    after, text = average(signed_in(head), ward)
    assert after == before
    assert ("1 nurse's newer answers are not" in text) is (event in ("answers", "changes"))


def test_three_newer_answers_move_the_average_together(ward, head, signed_in):
    nurses, client, seen = list(ward.nurses.all()), signed_in(head), []
    for nurse in nurses:
        save_answers(nurse, SHIFTS_FIRST)
    for nurse in nurses[:3]:
        seen.append(average(client, ward)[0])
        save_answers(nurse, WEEKENDS_FIRST)

    assert seen == [[0.25, 0.5, 0.25]] * 3
    # Three at 0.6, 0.2 and 0.2, and one as before.
    assert average(client, ward)[0] == pytest.approx([0.5125, 0.275, 0.2125], abs=0.001)


def test_concerns_that_share_an_objective_are_weighed_by_their_policies(ward, act):
    ward.policies.all().delete()
    for kind, weight in (("shift_points", "0.7"), ("weekend_points", "0.3")):
        ward.policies.create(kind=kind, must=False, weight=weight, objective="points")

    page = act("set", weekend="3", shift="1")

    assert [float(policy.weight) for policy in ward.policies.all()] == [0.25, 0.75]
    assert "0.750" in page


def test_a_weight_of_nothing_is_refused_and_the_others_stay_typed(ward, act):
    page = act("set", weekend="0", shift="12,5", request="1")

    assert "greater than or equal to 0.1" in page
    assert 'value="12,5"' in page
    assert not ward.objectives.exists()


def test_answers_stop_counting_when_a_new_concern_leaves_questions_open(ward, act):
    for nurse in ward.nurses.all():
        save_answers(nurse, SHIFTS_FIRST)
    ward.policies.create(kind="fair_nights", must=False)

    assert "Nothing was saved" in act("apply")


def test_a_nurse_is_asked_once_a_day_until_their_answers_count(nurse, act):
    save_answers(nurse, CIRCLE)

    assert "Asked 1 nurse." in act("ask")
    assert "was asked today" in act("ask")
    assert nurse.notices.count() == 1


def test_those_who_cannot_sign_in_are_named_and_not_counted_as_asked(nurse, act):
    nurse.user.is_active = False
    nurse.user.save()

    page = act("ask")

    assert "Nobody was asked" in page
    assert "cannot sign in to answer: Nurse 01, Nurse 02, Nurse 03 and Nurse 04." in page
    assert not nurse.notices.exists()


def test_a_half_answered_form_saves_nothing(ward, nurse, signed_in):
    url = reverse("my-priorities", args=[ward.pk])

    page = signed_in(nurse.user).post(url, {"weekend-shift": 3, "shift-request": 4}).text

    assert ("This field is required" in page, answers_of(nurse)) == (True, {})


def test_a_nurse_who_contradicts_themselves_is_shown_an_answer_that_fits(ward, nurse, signed_in):
    client, url = signed_in(nurse.user), reverse("my-priorities", args=[ward.pk])
    nearly = {"weekend-shift": 3, "weekend-request": 3, "shift-request": 3}

    circle, page = (client.post(url, answers, follow=True).text for answers in (CIRCLE, nearly))

    assert "they contradict each other" in circle
    assert "“A free weekend” or “A favourite shift”? <strong>Both matter the same" in page


def test_both_pages_are_linked_from_their_tabs(ward, head, nurse, signed_in):
    for user, tab, page in (
        (nurse.user, "my-wishes", "my-priorities"),
        (head, "policies", "priorities"),
    ):
        link = f'href="{reverse(page, args=[ward.pk])}"'
        assert link in signed_in(user).get(reverse(tab, args=[ward.pk])).text
