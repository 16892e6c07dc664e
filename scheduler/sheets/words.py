"""The words that wards put around their data, in the languages most often met."""

import re
import unicodedata
from functools import lru_cache

from wards.setup.names import folded

_WORD = re.compile(r"[^\W\d_]+|[%#№]")
_DIGIT = re.compile(r"(?![0-9])\d")
UNSPACED = re.compile("[\u0e00-\u0e7f\u3040-\u9fff\uac00-\ud7af]")


def ascii_digits(text: str) -> str:
    return _DIGIT.sub(lambda digit: str(int(digit[0])), text)


@lru_cache(maxsize=20_000)
def plain(text: str) -> str:
    """In lower case, with ASCII digits and no accents."""
    if text.isascii():
        return text.lower().replace("\n", " ")
    letters = unicodedata.normalize("NFD", ascii_digits(folded(text)).replace("ı", "i"))
    bare = "".join(char for char in letters if unicodedata.category(char)[0] != "M")
    return unicodedata.normalize("NFC", bare)


@lru_cache(maxsize=20_000)
def words_in(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(plain(text)))


class Phrases:
    """Phrases, given with commas between them."""

    def __init__(self, phrases: str) -> None:
        self._phrases = {"".join(words_in(phrase)) for phrase in phrases.split(",")} - {""}
        self._unspaced = [
            phrase for phrase in self._phrases if len(phrase) > 1 and UNSPACED.match(phrase)
        ]

    def is_all_of(self, text: str) -> bool:
        """Digits and punctuation aside."""
        return "".join(words_in(text)) in self._phrases

    def is_in(self, text: str) -> bool:
        words = words_in(text)
        if not self._phrases.isdisjoint((*words, *map(str.__add__, words, words[1:]))):
            return True
        return self.is_all_of(text) or (
            not text.isascii() and any(phrase in plain(text) for phrase in self._unspaced)
        )


TOTALS = Phrases("""
    total, totals, subtotal, sum, count, headcount, cover, coverage, required, needed, need,
    demand, minimum, maximum, min, max, target, actual, planned, staffing, on duty, on shift,
    shortfall, short, difference, diff, variance, balance, hours, hrs, number of, no of, #, summe,
    gesamt, anzahl, soll, ist, besetzung, stunden, totaal, aantal, totale, totales, suma, soma,
    effectif, somme, heures, horas, razem, celkem, summa, totalt, antal, toplam, итого, всего,
    جمع, مجموع, تعداد, المجموع, 合計, 合计, 总计, 人数, 計, 必要, 합계, 인원, 계, รวม
""")
NOTES = Phrases("""
    note, notes, nb, remark, remarks, comment, comments, event, events, holiday, holidays,
    public holiday, public holidays, bank holiday, in charge, nurse in charge, on call,
    shift leader, shift lead, coordinator, doctor, week, wk, week no,
    signature, signed, signed by, approved, approved by, prepared by, checked by, printed, updated,
    version, date, day, weekday, month, bemerkung, bemerkungen, hinweis, feiertag, feiertage, kw,
    woche, unterschrift, stand, datum, tag, wochentag, remarques, semaine, jour, notas, semana,
    observaciones, fecha, dia, opmerkingen, примечание, توضیحات, ملاحظات, روز, تاریخ, 備考, 行事,
    曜日, 日付, 备注, 星期, 日期, 비고, 요일, 날짜
""")
ALSO_NAMES = ("day", "dia", "max", "min", "short")
"""Labels of totals and notes that people are called too."""
LEGEND = Phrases("""
    legend, key, codes, shift codes, key to codes, key to shifts, abbreviations, symbols, legende,
    legenda, leyenda, zeichenerklärung, kürzel, обозначения, راهنما, 凡例, 图例, 범례
""")
GROUPS = Phrases("""
    team, group, ward, unit, section, wing, floor, side, band, grade, nurses, sisters, assistants,
    students, seniors, juniors, staff, rns, hcas, ens, lpns, cnas, registered, qualified, agency,
    bank, vacant, vacancy, gruppe, station, bereich, pflegekräfte, fachkräfte, schüler, équipe,
    equipo, grupo, turma, بخش, گروه, チーム, 病棟, 病区, 팀, 병동
""")
GRADES = Phrases("""
    rn, en, hca, hcsw, lpn, lvn, cna, na, sn, ssn, cn, rgn, rmn, np, band, grade, level, senior,
    junior, sister, charge, charge nurse, staff nurse, head nurse, senior nurse, junior nurse,
    registered nurse, enrolled nurse, nurse assistant, nursing assistant, assistant, aide, student,
    trainee, manager, ward manager, team, full time, part time, ft, pt, pfk, ide, tcae
""")
POSTS = Phrases("""
    nurse, nursing, deputy, clinical, support, worker, matron, healthcare, health, care, associate,
    practitioner, specialist, educator, lead, leader, head, chief, enrolled, practical, licensed,
    auxiliary, midwife, supervisor, coordinator, acting
""")
NIGHTS = Phrases("""
    n, nd, ns, ln, nt, noc, night, nights, night shift, night duty, long night, nacht, nachtdienst,
    nachtschicht, nuit, noche, notte, noite, natt, nat, yö, gece, н, ночь, ش, شب, ليل, 夜, 夜勤,
    夜班, 大夜, 深夜, 入, 入り, 나이트, 야간, 밤
""")
SHIFTS = Phrases("""
    day, days, early, earlies, late, lates, evening, evenings, morning, mornings, afternoon, night,
    nights, twilight, middle, long day, on call, am, pm, shift, shifts, duty, off, leave, sick,
    study, training, früh, spät, nacht, tag, frühdienst, spätdienst, nachtdienst, tagdienst,
    frühschicht, spätschicht, nachtschicht, dienst, schicht, urlaub, frei, matin, soir, nuit, jour,
    après midi, mañana, tarde, noche, turno, manhã, noite, mattina, mattino, pomeriggio, notte,
    dag, avond, vroeg, laat, kväll, natt, день, ночь, утро, вечер, смена, صبح, عصر, شب, صباح, مساء,
    ليل, 日勤, 夜勤, 準夜, 深夜, 早番, 遅番, 白班, 夜班, 早班, 中班, 晚班,
    데이, 이브닝, 나이트, 주간, 야간
""")
LEAVE = Phrases("""
    al, sl, ml, pl, lv, bh, ph, pto, vac, hol, leave, annual, holiday, holidays, vacation, sick,
    maternity, study, absence, absences, u, urlaub, krank, abwesenheit, congé, congés, ca, cp,
    vacaciones, ferie, férias, verlof, vakantie, semester, urlop, отпуск, مرخصی, إجازة, 年休, 有休,
    休暇, 年假, 请假, 연차, 휴가
""")
REQUESTS = Phrases("""
    request, requests, wish, wishes, preference, preferences, wunsch, wünsche, wunschplan, souhaits,
    voeux, peticiones, solicitudes, desiderata, pedidos, wensen, пожелания, درخواست, 希望,
    申请, 신청
""")
DAYS_OFF = Phrases("""
    off, x, day off, days off, off duty, free, rest, rest day, frei, libre, repos, riposo, folga,
    vrij, ledig, выходной, آف, تعطیل, 休, 休み, 公休, 休息, 오프, 휴무
""")
REFUSED = Phrases("""
    declined, rejected, refused, denied, cancelled, canceled, withdrawn, not approved, abgelehnt,
    storniert, refusé, annulé, rechazado, denegado, afgewezen, 却下, 반려
""")
