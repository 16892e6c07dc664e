LOST = "Someone has just removed a row or column that you changed, so that change is lost."


def test_an_edit_to_a_deleted_nurse_is_reported_and_the_rest_is_saved(ward, visit):
    gone, kept, *_ = (nurse.pk for nurse in ward.nurses.all())
    stale, bystander = visit("staff"), visit("staff")
    visit("nurse", gone).press(action="delete")
    stale.send("table", "table", {f"{gone}-wage": "20", f"{kept}-wage": "21"})
    assert stale.messages == [LOST, "Changed Nurse 02: wage an hour."]
    assert bystander.send("table", "table").messages == ["Nothing needed changing."]


def test_an_edit_to_a_removed_line_of_demand_is_reported(ward, visit):
    stale, part = visit("demand"), ward.dayparts.first()
    visit("shifts").press(archive_part=part.pk)
    assert LOST in stale.send("matrix", "matrix", {f"{part.pk}-0-always-minimum": "3"}).messages
