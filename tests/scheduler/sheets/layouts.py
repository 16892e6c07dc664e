"""A generator of made-up rosters, each laid out as some ward might."""

from dataclasses import dataclass
from datetime import date, timedelta

NAMES = [
    ["Nurse 01", "Nurse 02", "Nurse 03", "Nurse 04", "Nurse 05", "Nurse 06", "Nurse 07"],
    ["Nurse Ä1", "Nurse É2", "پرستار ۳", "간호사 4", "Nurse O'5", "Nurse 6", "看護師 7"],
    ["Alder, A.", "Birch, B.", "Cedar, C.", "Day, D.", "Elm, E.", "Fir, F.", "Ward, G."],
    ["Alder", "Birch", "Cedar", "Hazel", "April", "Larch", "Maple"],
]
CODES = [
    ["D", "E", "N", "AL"],
    ["M", "S", "N", "F", "U"],
    ["Early", "Late", "Night", "Sick"],
    ["1", "2", "3"],
    ["7-19", "19-7", "7-15"],
    ["07:00-15:00", "15:00-23:00", "AL"],
    ["D1", "D2", "N1", "M+N", "M:RN"],
    ["日", "夜", "準", "年休"],
]
WEEKDAYS = [
    "Mon Tue Wed Thu Fri Sat Sun",
    "M T W T F S S",
    "Mo Di Mi Do Fr Sa So",
    "lun. mar. mer. jeu. ven. sam. dim.",
    "L M X J V S D",
    "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY",
    "月 火 水 木 金 土 日",
    "د س چ پ ج ش ی",
]
GERMAN = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"
SPANISH = "ene feb mar abr may jun jul ago sept oct nov dic"
PERSIAN_DIGITS = str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹")
FULL_DATES = [
    str,
    lambda day: f"{day:%d.%m.%Y}",
    lambda day: f"{day:%d/%m/%y}",
    lambda day: f"{day.month}/{day.day}/{day.year}",
    lambda day: f"{day:%d-%b-%y}",
    lambda day: f"{day:%a %d %b}",
    lambda day: f"{day:%b} {day.day}",
    lambda day: f"{day:%A, %B} {day.day}, {day.year}",
    lambda day: f"{day.day}. {GERMAN.split()[day.month - 1]}",
    lambda day: f"{day.day} {SPANISH.split()[day.month - 1]} {day.year}",
    lambda day: f"{day.month}月{day.day}日",
    lambda day: f"{day} 00:00:00",
    lambda day: f"{day:%Y%m%d}",
    lambda day: f"{day:%Y/%m/%d}".translate(PERSIAN_DIGITS),
    lambda day: str((day - date(1899, 12, 30)).days),
]
SHORT_DATES = [
    lambda day: f"{day:%d.%m.}",
    lambda day: f"{day.month}/{day.day}",
    lambda day: str(day.day),
    lambda day: str(day.day),
    lambda day: f"{day:%d}.",
    lambda day: f"{day.day}日",
    lambda day: f"{day:%a}\n{day.day}",
    lambda day: f"{day.day} ({day:%a})",
    lambda day: str(day.day).translate(PERSIAN_DIGITS),
    lambda day: str(day.day) + {1: "st", 2: "nd", 3: "rd"}.get(day.day % 20 % 30, "th"),
]
DETAILS = {
    "No": lambda at: str(at + 1),
    "Staff no.": lambda at: f"E{4100 + 7 * at}",
    "Grade": lambda at: ["RN", "HCA", "Senior nurse"][at % 3],
    "Hours": lambda at: ["37.5", "30"][at % 2],
}


@dataclass
class Made:
    rows: list
    start: date
    days: int
    expected: set


class Maker:
    def __init__(self, random):
        self.random = random
        self.start = date(2026, 11, 1) + timedelta(random.randrange(520))
        if self.maybe():
            self.start = self.start.replace(day=random.choice([1, 21]))
        self.length = random.choice([7, 14, 28, 28, 30, 31, 42])
        lead = random.choice([0, 0, 3, 5])
        self.days = [self.start + timedelta(at) for at in range(-lead, self.length)]
        self.names = random.choice(NAMES)[: random.randint(3, 7)]
        self.codes = random.choice(CODES)
        self.off = random.choice(["", "", "-", "OFF", "off", "x"])
        self.roster = {
            (name, day): random.choice([*self.codes, *self.codes, self.off, self.off])
            for name in self.names
            for day in self.days
        }
        self.spell = random.choice(random.choice([FULL_DATES, SHORT_DATES]))
        self.weekdays = random.choice(WEEKDAYS).split() if self.maybe() else None
        self.weekdays_first = self.maybe()
        self.details = random.sample(list(DETAILS), random.choice([0, 0, 1, 2, 3]))
        self.name_at = random.randint(0, len(self.details))
        self.heading = random.choice(["Name", "Nurse", "STAFF", "", "Mitarbeiter", "Nimike"])

    def maybe(self, chance=0.5):
        return self.random.random() < chance

    def made(self):
        body = self.random.choice([self.grid] * 3 + [self.weeks, self.turned, self.listed])()
        rows = self.titles() + body + self.foot()
        width, margin = max(map(len, rows)), [""] * self.random.choice([0, 0, 2])
        rows = [margin + row + [""] * (width - len(row)) for row in rows]
        expected = {
            (name, day, code.upper())
            for (name, day), code in self.roster.items()
            if code != self.off and day >= self.start
        }
        return Made(rows, self.start, self.length, expected)

    def titles(self):
        middle = self.days[len(self.days) // 2]
        titles = [
            ["Ward 4 duty roster"],
            [f"Ward 12 - {middle:%B %Y}"],
            [f"From {self.days[0]:%d %b %Y} to {self.days[-1]:%d %b %Y}"],
            ["Printed", "03/08/2026"],
            [""],
        ]
        return self.random.sample(titles, self.random.randint(0, 3))

    def foot(self):
        legend = [["Legend"]] * self.maybe() + [[code, "A shift of ours"] for code in self.codes]
        feet = [legend, [["Approved by", "The ward manager"]], [["Swaps need a week's notice."]]]
        chosen = self.random.sample(feet, self.random.randint(0, 2))
        return [row for foot in chosen for row in [[""], *foot]]

    def side(self, name, details):
        return [*details[: self.name_at], name, *details[self.name_at :]]

    def header(self, days):
        rows = [[self.spell(day) for day in days]]
        if self.weekdays:
            rows.insert(not self.weekdays_first, [self.weekdays[day.weekday()] for day in days])
        blank = [""] * (len(self.details) + 1)
        sides = [self.side(self.heading, self.details), blank]
        return [side + row for side, row in zip(sides, rows, strict=False)]

    def nurse(self, at, days):
        side = self.side(self.names[at], [DETAILS[detail](at) for detail in self.details])
        return side + [self.roster[self.names[at], day] for day in days]

    def counts(self, days):
        label = self.random.choice(["Total {}", "{} required", "Cover"])
        return [
            self.side(label.format(code), [""] * len(self.details))
            + [str(sum(self.roster[name, day] == code for name in self.names)) for day in days]
            for code in self.codes[:2]
        ]

    def plain(self, days):
        return self.header(days) + [self.nurse(at, days) for at in range(len(self.names))]

    def grid(self):
        rows = self.plain(self.days)
        top = len(rows) - len(self.names)
        if self.maybe():
            rows[0] += ["Total", "N"]
            for row in rows[top:]:
                row += [str(self.random.randint(100, 170)), str(self.random.randint(0, 9))]
        breaks = [[["Team B"]], [[""]], self.header(self.days), self.counts(self.days)]
        for extra in self.random.sample(breaks, self.random.randint(0, 2)):
            rows[top + 2 : top + 2] = extra
        return rows + [[""]] * self.maybe() + self.counts(self.days) * self.maybe()

    def weeks(self):
        rows, gap, totals = [], self.maybe(), self.maybe()
        for first in range(0, len(self.days), 7):
            week = self.days[first : first + 7]
            rows += self.plain(week) + self.counts(week) * totals
            rows += [[""], [f"Week {first // 7 + 2}"]] * gap
        return rows

    def turned(self):
        self.details = [detail for detail in self.details if detail == "Grade"]
        self.heading = self.random.choice(["Date", "", "Day"])
        rows = self.plain(self.days) + self.counts(self.days) * self.maybe()
        return [list(column) for column in zip(*rows, strict=True)]

    def listed(self):
        spell, order = self.random.choice(FULL_DATES), self.random.sample(range(3), 3)
        rows = [[name, spell(day), code] for (name, day), code in self.roster.items() if code]
        if self.maybe():
            self.random.shuffle(rows)
        headings = [["Name", "Date", "Shift"], ["EMPLOYEE", "day", "Duty code"]]
        return [[row[at] for at in order] for row in [self.random.choice(headings), *rows]]
