from wards.demand import Need
from wards.setup.needs import lines_of
from wards.setup.skills import free_code


def day_needs(ward):
    return {line.who: line.needs for line in lines_of(ward) if line.part.name == "Day"}


def test_the_first_level_goes_to_everyone_and_the_second_to_nobody(ward, visit):
    ward.nurses.filter(name="Nurse 04").update(archived=True)
    page = visit("skills")
    for name in ("Registered nurse", "Aide"):
        page.send("new_level", "level", name=name)
    assert list(ward.nurses.values_list("level__code", flat=True)) == ["RN"] * 4


def test_a_name_is_used_once(levels, visit):
    page = visit("skills").send("new_skill", "skill", name="rn")
    assert page.errors("new_skill") == {"name": ["Registered nurse is called that already."]}


def test_levels_are_reordered(levels, visit):
    assert list(visit("skills").press(up=levels[1].pk)["levels"]) == levels[::-1]


def test_an_archived_level_hands_over_its_nurses_and_demand(ward, levels, visit):
    day, (senior, aide) = ward.dayparts.first(), levels
    ward.demands.create(day_part=day, skill=senior, minimum=2, preferred=3)
    ward.demands.create(day_part=day, skill=aide, minimum=1)
    ward.demands.create(day_part=day, skill=aide, minimum=0, weekday=6)
    visit("skill", senior.pk).send("archiving", "archive", heir=aide.pk)
    assert aide.nurses.count() == 4
    assert day_needs(ward) == {
        "Anyone": {"always": Need(1)},
        "Aide": {"always": Need(3, 4), 6: Need(2, 3)},
    }

    visit("skill", aide.pk).send("archiving", "archive")
    assert ward.nurses.filter(level=None).count() == 4
    assert day_needs(ward) == {"Anyone": {"always": Need(3, 4), 6: Need(2, 3)}}

    visit("skills").press(restore=senior.pk)
    assert senior.nurses.count() == 4


def test_a_short_name_is_made_from_initials_or_two_letters(ward):
    names = ["Registered nurse", "HCA", "Assistant"]
    assert [free_code(ward, name) for name in names] == ["RN", "HCA", "AS"]
