/** Reading cells that were copied from a spreadsheet, such as the ward's own Excel file. */
import { fill } from "./dom.js";

const NAMES_LISTED = 5;
/** Hours, nights and weekends. */
const TOTAL_COLUMNS = 3;
const NUMBER = /^\p{Nd}[\p{Nd}.,:٫٬\s]*$/u;
/** A cell in quotes may hold tabs, line breaks and doubled quotes. */
const FIELD = /(?:"([^"]*(?:""[^"]*)*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;

export const folded = (text) => text.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();

/** What the Excel file has on a day of leave. */
export const isLeave = (text) => folded(text) === folded(gettext("Leave"));

/** Lines of cells. A spreadsheet ends the last line with a line break too. */
function splitCells(text) {
  const lines = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(FIELD)) {
    lines.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === "") break;
    if (end === "\n") lines.push([]);
  }
  return lines;
}

/** The nurses whom a text may name. The file tells namesakes apart as "Ann Lee #12". */
function namedBy(nurses) {
  const byName = new Map();
  for (const nurse of nurses) {
    for (const name of [nurse.name, `${nurse.name} #${nurse.id}`].map(folded)) {
      byName.set(name, [...(byName.get(name) ?? []), nurse]);
    }
  }
  return (text) => byName.get(folded(text)) ?? [];
}

/** A holiday's number has a star. */
const dayNumber = (text) => Number(text.replace(/\*$/, ""));

/** Whether the line is the heading with the days' numbers. */
function isDates(texts, isShift) {
  const dates = texts.filter((text) => NUMBER.test(text.replace(/\*$/, "")));
  const numbers = dates.map(dayNumber);
  const follows = (number, at) => at === 0 || number === numbers[at - 1] + 1 || (number === 1 && numbers[at - 1] >= 28);
  const inTurn = dates.length > 1 && numbers.every((number, at) => number <= 31 && follows(number, at));
  return inTurn && !dates.every(isShift) && !texts.some((text) => !dates.includes(text) && isShift(text));
}

/** Which line has the dates, or -1. Numbers below a nurse's line are not dates. */
function datesLine(lines, nursesNamed, { isShift, levels }) {
  const fits = (text) => !text || isShift(text) || isLeave(text) || NUMBER.test(text) || levels.includes(text);
  const isNurses = (texts) => nursesNamed(texts[0]).length > 0 || (texts.some(isShift) && texts.every(fits));
  const dates = lines.findIndex((texts) => isDates(texts, isShift));
  const firstNurse = lines.findIndex((texts, at) => (at === dates ? nursesNamed(texts[0]).length > 0 : isNurses(texts)));
  return firstNurse >= 0 && firstNurse <= dates ? -1 : dates;
}

/** A level may share its letter with a shift, and is then known by being each nurse's own. */
function opensWithLevels(lines, { levels, isShift, days }) {
  const codes = new Set(levels.map(folded));
  const filled = lines.filter(({ texts }) => texts[0]);
  if (filled.length === 0 || !filled.every(({ texts }) => codes.has(folded(texts[0])))) return false;
  return (
    filled.some(({ texts }) => !isShift(texts[0]) || texts.length > days) ||
    lines.every(({ nurse, texts }) => nurse && folded(texts[0] ?? "") === folded(nurse.level ?? ""))
  );
}

/** How many columns at the end hold totals. Shifts may be called by numbers too. */
function totalColumns(lines, width, { isShift, days }) {
  for (let count = Math.min(TOTAL_COLUMNS, width - 1); count > 0; count--) {
    const ends = lines.map(({ texts }) => texts.slice(width - count));
    const numbers = ends.every((end) => end.length === count && end.every((text) => NUMBER.test(text)));
    if (numbers && (width - count === days || !ends.every(([hours]) => isShift(hours)))) return count;
  }
  return 0;
}

const widthOf = (lines) => lines.reduce((widest, { texts }) => Math.max(widest, texts.length), 0);

/**
 * The days' cells in a copied block, without the headings, names, levels and totals around them.
 *
 * `ward` has `nurses`, each with `id`, `name` and perhaps the code of a `level`; the codes of the
 * `levels`; the number of `days`; and `isShift(text)`. Returns `lines`, each with its `texts` and,
 * if the block is `named`, its `nurse`; their `width`; the names of the lines with shifts that are
 * `leftOut`, since they fit no nurse or several; whether there were `totals`; and the `dates`,
 * as each column's day of the month, if a heading gives them all.
 */
export function readBlock(text, ward) {
  const nursesNamed = namedBy(ward.nurses);
  const all = splitCells(text);
  const heading = datesLine(all, nursesNamed, ward);
  const below = all.slice(heading + 1);
  const named = below.some(([name]) => nursesNamed(name).length > 0 && !ward.isShift(name));
  const [leftOut, seen] = [[], new Set()];
  let lines = named ? [] : below.map((texts) => ({ texts }));
  for (const [name, ...texts] of named ? below : []) {
    const [nurse, namesake] = nursesNamed(name);
    if (nurse && !namesake && !seen.has(nurse)) {
      seen.add(nurse);
      lines.push({ nurse, texts });
    } else if (nurse || (name && texts.some(ward.isShift))) {
      leftOut.push(name);
    }
  }
  const columns = (first, end) => lines.map((line) => ({ ...line, texts: line.texts.slice(first, end) }));
  const levelled = widthOf(lines) > 1 && opensWithLevels(lines, ward);
  if (levelled) lines = columns(1);
  // Blank columns may have been copied after the totals.
  const filled = lines.reduce((most, { texts }) => Math.max(most, texts.findLastIndex(Boolean) + 1), 0);
  const totals = totalColumns(columns(0, filled), filled, ward);
  if (totals) lines = columns(0, filled - totals);
  const width = widthOf(lines);
  const dates = (all[heading] ?? []).slice(Number(named) + Number(levelled)).slice(0, width).map(dayNumber);
  const dated = dates.length === width && dates.every((number) => number > 0);
  return { lines, width, named, leftOut, totals: totals > 0, dates: dated ? dates : [] };
}

/**
 * The column of a table at which a block starts by its dates, or null if they are not there.
 *
 * `numbers` are the table's days of the month. The block may stick out at either end. The place
 * that takes the most of it wins, and of several the one closest to the column `near`.
 */
export function datedStart({ dates }, numbers, near) {
  const places = [];
  for (let start = 1 - dates.length; start < numbers.length; start++) {
    const shared = numbers.slice(Math.max(start, 0), start + dates.length);
    const agree = shared.every((number, at) => number === dates[at - Math.min(start, 0)]);
    if (agree && shared.length > 0) places.push({ start, count: shared.length, distance: Math.abs(start - near) });
  }
  return places.sort((one, other) => other.count - one.count || one.distance - other.distance)[0]?.start ?? null;
}

export function leftOutNote({ leftOut }) {
  if (leftOut.length === 0) return "";
  const names = leftOut.slice(0, NAMES_LISTED).map((name) => name.slice(0, 40));
  const text = ngettext(
    "%(count)s row was left out, since its name is unknown here or not unique: %(names)s.",
    "%(count)s rows were left out, since their names are unknown here or not unique: %(names)s.",
    leftOut.length,
  );
  return fill(text, { count: leftOut.length, names: names.join("; ") + (leftOut.length > names.length ? "; …" : "") });
}
