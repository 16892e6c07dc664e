import datetime


def give_a_trade_off(ward):
    """A week of 14 shifts. Two nurses cost 10 an hour, and two 20.

    Nurse 01, a cheap one, asks for three days off, and each of them adds 120 to the wages of
    1,680. To the ward a request weighs 1, and those 120 weigh two thirds.
    """
    period = ward.periods.create(start=datetime.date(2027, 1, 4), days=7)
    nurses = list(ward.nurses.all())
    for nurse, wage in zip(nurses, (10, 10, 20, 20), strict=True):
        ward.nurses.filter(pk=nurse.pk).update(wage=wage)
    for day in range(3):
        period.requests.create(nurse=nurses[0], date=period.start + datetime.timedelta(day))
    ward.policies.create(kind="requests", must=False, weight=1)
    ward.policies.create(kind="low_wages", must=False, weight=1, values={"counted_in": "shifts"})
    return period
