import datetime

from tests.wards.wishes.conftest import WEEKEND_1, WEEKEND_2
from wards.wishes.questions import Questions
from wards.wishes.weekend_interest import interest_by_weekend

SATURDAY, SUNDAY = datetime.date(2027, 1, 9), datetime.date(2027, 1, 10)


def test_a_nurse_s_form_follows_wishes_demand_and_leave_at_once(ward, period, night):
    me, second, third, fourth = ward.nurses.all()

    def seen():
        return interest_by_weekend(Questions(period), besides=me)

    assert seen() == {WEEKEND_1: (0, 2), WEEKEND_2: (0, 2)}
    for nurse in (me, second):
        period.preferences.create(nurse=nurse, first_day=SATURDAY, last_day=SUNDAY, rank="high")
        period.requests.create(nurse=nurse, date=SATURDAY)
    period.requests.create(nurse=third, date=SUNDAY)
    period.requests.create(nurse=fourth, date=SUNDAY, shift=night)
    assert seen() == {WEEKEND_1: (2, 2), WEEKEND_2: (0, 2)}

    ward.demands.filter(day_part__key="day").update(minimum=2)
    assert seen() == {WEEKEND_1: (2, 1), WEEKEND_2: (0, 1)}
    fourth.leave.create(first_day=SATURDAY, last_day=SUNDAY, status="approved")
    assert seen() == {WEEKEND_1: (2, 0), WEEKEND_2: (0, 1)}
