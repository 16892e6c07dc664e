from decimal import Decimal

from tests.scheduler.imports.steps import Preview

LIST = (
    "Name;Level;Contract;Email;Skills\n"
    "Nurse 01;RN;80%;one@example.org;ICU\n"
    "nurse 02;Aide;30 h;;\n"
    "Nurse 05;Aide;;;ICU\n"
)


def staff(ward):
    return list(
        ward.nurses.values_list("name", "level__name", "contract_percent", "contract_hours")
    )


def test_a_list_updates_known_nurses_adds_new_ones_and_removes_nobody(client, ward):
    preview = Preview(client, "staff", ward, LIST.encode())
    second = ward.nurses.get(name="Nurse 02").key
    answers = {
        "Where does “RN” rank?": "1",
        "Where does “Aide” rank?": "2",
        "Level of the nurses without one": "RN",
    }
    suggested = {"RN": "!new", "Aide": "!new", "ICU": "!new", "nurse 02": second}
    assert preview.asked == suggested | dict.fromkeys(answers, "")
    assert (ward.nurses.count(), ward.skills.count()) == (4, 0)

    preview.answer(answers).finish()

    assert staff(ward) == [
        ("Nurse 01", "RN", 80, None),
        ("Nurse 02", "Aide", 100, 30),
        ("Nurse 03", "RN", 100, None),
        ("Nurse 04", "RN", 100, None),
        ("Nurse 05", "Aide", 100, None),
    ]
    holders = ward.skills.get(name="ICU").holders.values_list("name", "email")
    assert list(holders) == [("Nurse 01", "one@example.org"), ("Nurse 05", "")]
    again = Preview(client, "staff", ward, LIST.encode())
    assert (again.asked, again.report.changes) == ({}, [])


def test_a_percentage_takes_the_place_of_hours_and_a_blank_changes_nothing(client, ward):
    ward.nurses.update(contract_hours=Decimal(20))
    preview = Preview(client, "staff", ward, "Name\tContract\nNurse 01\t50%\nNurse 02\t")
    assert preview.report.lines == [
        ("Nurse 01", "Contract in %: 50 (was 100); Hours a week: none (was 20)")
    ]

    preview.finish()

    assert staff(ward)[:2] == [("Nurse 01", None, 50, None), ("Nurse 02", None, 100, 20)]


def test_one_bad_line_stops_the_whole_list_and_is_named(client, ward):
    preview = Preview(client, "staff", ward, "Name\tContract\nNurse 05\t50%\nNurse 06\t900%")
    preview.press_import()

    assert preview.report.faults == ["B3: a contract is 1 to 150% or 1 to 100 hours a week."]
    assert ward.nurses.count() == 4


def test_two_rows_cannot_update_one_nurse(client, ward):
    preview = Preview(client, "staff", ward, "Name\tContract\nNurse 01\t50%\nNurse 01\t60%")
    key = ward.nurses.first().key

    preview.answer(dict.fromkeys(preview.asked, key))

    assert preview.report.faults == ["A2 and A3 are both Nurse 01. Skip one of them."]


def test_a_ward_cannot_grow_past_its_limit(client, ward, monkeypatch):
    monkeypatch.setattr("wards.setup.staff.MAX_NURSES", 5)
    preview = Preview(client, "staff", ward, "Name\nNurse 05\nNurse 06")
    assert preview.report.faults == ["A ward has at most 5 nurses. This would make 6."]
