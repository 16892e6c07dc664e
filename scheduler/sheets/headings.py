"""What a column holds, going by its heading."""

import re
from enum import Enum, auto
from functools import lru_cache

from scheduler.sheets.words import Phrases, words_in


class ColumnKind(Enum):
    GIVEN_NAME = auto()
    FAMILY_NAME = auto()
    NAME = auto()
    EMAIL = auto()
    OTHER = auto()
    NUMBER = auto()
    ROW_NUMBER = auto()
    TIME = auto()
    FROM = auto()
    TO = auto()
    WAGE = auto()
    SENIORITY = auto()
    PERCENT = auto()
    FTE = auto()
    HOURS = auto()
    CONTRACT = auto()
    SKILLS = auto()
    LEVEL = auto()
    STATUS = auto()
    CODE = auto()
    DATE = auto()
    MONTH = auto()
    YEAR = auto()
    LENGTH = auto()
    NOTE = auto()
    PERSON = auto()


HEADING_WITHIN = 40
"""Headings are looked for in this many rows from the top."""
NAMES = (ColumnKind.NAME, ColumnKind.PERSON, ColumnKind.GIVEN_NAME, ColumnKind.FAMILY_NAME)

# A heading that is wholly one of these phrases is that column. Failing that, the first of these
# to occur in it counts: "Leave start date" is a start, and "Staff grade" a level.
_PHRASES = {
    ColumnKind.OTHER: """phone, telephone, mobile, tel, telefon, address, birth, birthday, dob,
        date of birth, geburtsdatum, gender, sex, age, team, ward, unit, department, dept, group,
        station, team name, ward name, unit name, user name, manager, approved by, approved on,
        requested on, date requested, submitted, timestamp, entered, weekday, wochentag, week,
        total, balance, remaining, priority, 曜日, 요일, 星期""",
    ColumnKind.GIVEN_NAME: """first name, first names, given name, given names, forename, forenames,
        vorname, prénom, voornaam, förnamn, fornavn, etunimi, imię, имя, 名""",
    ColumnKind.FAMILY_NAME: """last name, surname, family name, nachname, familienname,
        nom de famille, apellido, apellidos, cognome, sobrenome, apelido, achternaam, efternamn,
        etternavn, efternavn, sukunimi, nazwisko, příjmení, soyad, soyadı, фамилия, نام خانوادگی,
        姓, 성""",
    ColumnKind.EMAIL: "email, e mail, mail, courriel, correo, почта, ایمیل, メール, 邮箱, 이메일",
    ColumnKind.NUMBER: """id, staff no, staff number, employee no, employee number, emp no, payroll,
        personnel number, badge, staff code, employee code, staff #, employee #, personalnummer,
        pers nr, personal nr, matricule, matricola, کد پرسنلی, 職員番号, 工号, 사번""",
    ColumnKind.TIME: "time, times, start time, end time, uhrzeit, zeit, heure, hora",
    ColumnKind.FROM: """from, start, starts, starting, begin, begins, first day, since, joined,
        hired, hire date, von, ab, beginn, eintritt, début, du, desde, inicio, dal, inizio, van,
        från, fra, od, начало, از, شروع, من, 開始, 开始, 入職, 시작, 입사""",
    ColumnKind.TO: """to, end, ends, until, till, through, finish, last day, leaving, left, bis,
        ende, austritt, fin, au, hasta, fine, fim, até, tot, til, конец, окончание, تا, پایان, إلى,
        終了, 结束, 종료""",
    ColumnKind.WAGE: """wage, pay, rate, hourly, hourly rate, per hour, pay rate, lohn, stundenlohn,
        taux horaire, salario, uurloon, دستمزد, 時給, 时薪, 시급""",
    ColumnKind.SENIORITY: """seniority, experience, years, years of service, dienstjahre, erfahrung,
        ancienneté, antigüedad, anzianità, стаж, سابقه, 経験, 年资, 경력""",
    ColumnKind.PERCENT: "%, percent, percentage, pct, prozent, pensum, quotité, porcentaje, درصد",
    ColumnKind.FTE: """fte, wte, eft, full time equivalent, whole time equivalent, vk, vzä,
        vollkraft, etp, etat, etatu, úvazek, ставка""",
    ColumnKind.HOURS: """hours, hrs, h, hours per week, hours a week, hours week, hrs week, h week,
        hrs per week, weekly hours, stunden, wochenstunden, wochenarbeitszeit, std, heures, horas,
        ore, uren, timmar, часы, ساعت, 時間, 工时, 시간""",
    ColumnKind.CONTRACT: """contract, workload, vertrag, stellenanteil, stellenumfang, contrat,
        contrato, jornada""",
    ColumnKind.SKILLS: """skill, skills, competencies, competences, qualifications, certifications,
        specialties, kompetenzen, fähigkeiten, habilidades, مهارت, スキル, 技能""",
    ColumnKind.LEVEL: """level, grade, band, role, rank, position, title, job, designation,
        category, post, qualification, skill level, pay band, pay grade, staff type, funktion,
        qualifikation, fonction, categoría, puesto, cargo, qualifica, ruolo, functie, должность,
        سمت, رده, 職種, 役職, 职称, 직급, 직위""",
    ColumnKind.STATUS: "status, approval, decision, approved, statut, estado, stato, 状態, 상태",
    ColumnKind.DATE: """date, dates, day, when, period, datum, tag, zeitraum, jour, période, fecha,
        fechas, día, data, dato, dag, päivä, tarih, дата, تاریخ, التاريخ, روز, 日付, 日, 期間, 日期,
        날짜, 일자, 기간""",
    ColumnKind.MONTH: "month, monat, mois, mes, mese, maand, месяц, ماه, 月, 월",
    ColumnKind.YEAR: "year, jahr, année, año, anno, jaar, год, سال, 年, 년",
    ColumnKind.LENGTH: """days, duration, length, no of days, number of days, total days, tage,
        jours, días, giorni, dagen, 日数, 天数, 일수""",
    ColumnKind.NOTE: """note, notes, remark, remarks, comment, comments, reason, bemerkung, grund,
        kommentar, remarque, motif, motivo, observaciones, opmerking, примечание, توضیحات, 備考,
        理由, 备注, 비고, 사유""",
    ColumnKind.CODE: """shift, shifts, shift name, shift type, shift code, duty type, duty code,
        duty, code, assignment, request, requests, wish,
        preference, type, kind, leave, absence, dienst, schicht, kürzel, wunsch, art, poste,
        service, souhait, turno, tipo, pass, vakt, vuoro, zmiana, směna, vardiya, смена,
        شیفت, نوبت, نوع, 勤務, シフト, 希望, 種別, 班次, 类型, 근무, 구분""",
    ColumnKind.NAME: """name, names, full name, nom, nombre, nome, naam, namn, navn, nimi, jméno,
        név, nume, nama, ad, adı, isim, ad soyad, adı soyadı, imię i nazwisko, nazwisko i imię,
        name vorname, vorname name, nachname vorname, nom prénom, nom et prénom, nombre y apellidos,
        apellidos y nombre, cognome e nome, nome e cognome, name and surname, name surname,
        surname name, surname first name, last name first name, first and last name, фио, όνομα,
        نام, نام و نام خانوادگی, الاسم, اسم, שם, 氏名, 名前, 姓名, 이름, 성명, ชื่อ""",
    ColumnKind.ROW_NUMBER: """#, №, no, nr, n°, num, number, s no, sl no, sn, lfd nr, ردیف, 番号,
        序号, 번호""",
    ColumnKind.PERSON: """nurse, nurses, staff, staff member, team member, employee, employees,
        person, initials, personnel, who, worker, colleague, mitarbeiter, mitarbeiterin,
        mitarbeitende, pflegekraft, personal, agent, infirmier, infirmière, enfermera, enfermero,
        empleado, dipendente, infermiere, funcionário, medewerker, pracownik, сотрудник, پرستار,
        پرسنل, 看護師, 職員, スタッフ, 护士, 간호사""",
}
_VOCABULARIES = {column: Phrases(phrases) for column, phrases in _PHRASES.items()}
# "First aid" and "Last shift" head no names.
_ONLY_ALONE = {"first": ColumnKind.GIVEN_NAME, "last": ColumnKind.FAMILY_NAME}
_BEFORE_A_CAPITAL = re.compile(r"(?<=[a-zß-ÿ]{2})(?=[A-ZÀ-Þ])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_QUALIFIERS = Phrases("""
    full, display, preferred, legal, work, contracted, weekly, max, min, emp, member, value, of
""")
_SHORTEST_PART = 3


@lru_cache(maxsize=5000)
def exactly(heading: str) -> ColumnKind | None:
    """Digits rule it out: "Nurse 04" is somebody's name."""
    if len(heading) > 60 or re.search(r"\d", heading):
        return None
    found = (key for key, words in _VOCABULARIES.items() if words.is_all_of(heading))
    return next(found, _ONLY_ALONE.get(" ".join(words_in(heading))))


@lru_cache(maxsize=5000)
def column_of(heading: str) -> ColumnKind | None:
    if len(heading) > 60 or len(words_in(heading)) > 6:
        return None
    if re.fullmatch(r"(?i)nurse ?\S*\d+", heading):
        return None
    heading = re.sub(r"(?i)(?<=mail)[ _-]?add?resse?", "", heading)
    return (
        exactly(heading)
        or exactly(re.sub(r"\([^%]*\)|\d", "", heading))
        or _first_in(heading)
        or _first_in(spaced(heading))
    )


def _first_in(heading: str) -> ColumnKind | None:
    return next((key for key, words in _VOCABULARIES.items() if words.is_in(heading)), None)


def spaced(heading: str) -> str:
    """With the spaces that "StaffName", "FTEValue" or "contracthours" leave out."""
    if " " in heading:
        return heading
    return " ".join(map(_parted, words_in(_BEFORE_A_CAPITAL.sub(" ", heading))))


def _parted(word: str) -> str:
    """Only into two words that are both known, so that a surname such as Holiday stays whole."""
    for cut in range(_SHORTEST_PART, len(word) - 1):
        first, second = word[:cut], word[cut:]
        is_long_enough = len(second) >= _SHORTEST_PART or second == "id"
        if is_long_enough and _is_known(first) and _is_known(second):
            return f"{first} {second}"
    return word


def _is_known(word: str) -> bool:
    return bool(exactly(word)) or _QUALIFIERS.is_all_of(word)
