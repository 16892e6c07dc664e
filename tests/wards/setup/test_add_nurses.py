def paste(page, names, **answers):
    return page.send("paste", "paste", names=names, **answers)


def added(ward, *columns):
    return list(ward.nurses.values_list(*columns))[4:]


def test_a_line_takes_the_batch_level_unless_it_names_its_own(ward, levels, visit):
    paste(visit("staff"), "A\r\nB\trn\t80%\r\n", level=levels[1].pk)
    assert added(ward, "name", "level__code", "contract_percent") == [
        ("A", "NA", 100),
        ("B", "RN", 80),
    ]
    assert ward.audit.get().text == "Added 2 nurses: A; B"


def test_repeats_are_named_and_nobody_is_added_until_they_are_settled(ward, visit):
    page = paste(visit("staff"), "nurse  01\nA\na")
    assert page.errors("paste") == {
        "names": ["Line 1: nurse 01 is on the staff list already.", "Line 3: a is on line 2 too."]
    }
    assert added(ward, "name") == []
    page.send("paste", "paste", repeats="skip")
    assert page.messages == ["Added 1 nurse: A. Left out as repeats: nurse 01; a."]


def test_namesakes_can_be_added(ward, visit):
    paste(visit("staff"), "A\nA", repeats="add")
    assert added(ward, "name") == [("A",), ("A",)]


def test_unknown_levels_are_added_only_on_request(ward, visit):
    page = paste(visit("staff"), "A\tSenior\nB\tJunior\nC")
    assert not ward.skills.exists()
    page.send("paste", "paste", new_levels="on")
    assert added(ward, "level__name") == [("Senior",), ("Junior",), ("Senior",)]
    assert not ward.nurses.filter(level=None).exists()


def test_a_new_level_goes_only_to_those_who_name_it_where_the_ward_has_others(ward, levels, visit):
    page = paste(visit("staff"), "Given Family, HCA\nB", level=levels[1].pk)
    assert "first" not in page["paste"]["new_levels"].help_text
    page.send("paste", "paste", new_levels="on")
    assert added(ward, "name", "level__code") == [("Given Family", "HCA"), ("B", "NA")]


def test_the_thousandth_nurse_is_the_last(ward, visit):
    page = paste(visit("staff"), "\n".join(f"N{number}" for number in range(996)))
    assert (ward.nurses.count(), len(page["table"].nurses)) == (1000, 100)
    assert paste(page, "One more").errors("paste") == {
        "names": ["A ward has at most 1,000 nurses. This would make 1,001."]
    }
