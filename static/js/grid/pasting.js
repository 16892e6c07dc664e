/** Where the cells of a pasted block go in the roster, and what they become. */
import { datedStart, isLeave, leftOutNote, readBlock } from "../clipboard.js";
import { fill } from "../dom.js";
import { DAY_OFF } from "./notation.js";

/** Its message says why nothing was pasted. */
export class PasteRefused extends Error {}

function blockOf(text, { frame, notation }) {
  return readBlock(text, {
    // A nurse's key is "n" and her id.
    nurses: frame.rows.map(({ key, name, level }, row) => ({ row, name, id: key.slice(1), level: level && notation.level(level).code })),
    levels: frame.levels.map((level) => level.code),
    days: frame.days,
    isShift: (word) => ![null, DAY_OFF].includes(notation.read(word, {})),
  });
}

/**
 * The `rows` and `days` that a block fills. With names, each line goes to its nurse. Without, the
 * block starts at the selection's first corner, and repeats if it is smaller than the selection.
 * It is `dated` if its heading has dates that the period holds, and then goes under those.
 */
function areaOf(block, { frame }, selection) {
  const from = (first, length) => Array.from({ length }, (_, step) => first + step);
  const atLeast = (size, selected) => (block.named ? size : Math.max(size, selected.length));
  const numbers = frame.columns.filter(({ day }) => day >= 0).map(({ number }) => number);
  const start = datedStart(block, numbers, selection.columns[0]);
  const dated = start !== null && start >= 0 && start + block.width <= frame.days;
  const height = atLeast(block.lines.length, selection.rows);
  const width = dated ? block.width : atLeast(block.width, selection.columns);
  const rows = block.named ? block.lines.map(({ nurse }) => nurse.row) : from(selection.rows[0], height);
  const undatedStart = block.named && width === frame.days ? 0 : selection.columns[0];
  const days = from(dated ? start : undatedStart, width);
  if (rows.at(-1) >= frame.rows.length || days.at(-1) >= frame.days) {
    const size = {
      rows: fill(ngettext("%(height)s row", "%(height)s rows", height), { height }),
      days: fill(ngettext("%(width)s day", "%(width)s days", width), { width }),
    };
    throw new PasteRefused(fill(gettext("Nothing was pasted: a block of %(rows)s by %(days)s does not fit from here."), size));
  }
  return { rows, days, dated };
}

function leaveNote(count) {
  const text = ngettext(
    "%(count)s day marked as leave became a day off: pasting books no leave.",
    "%(count)s days marked as leave became days off: pasting books no leave.",
    count,
  );
  return count ? fill(text, { count }) : "";
}

/** The `targets` for the store, the `rows` and `days` they lie in, and a `note` for the user. */
export function planPaste(text, { table, selection }, store) {
  const { frame, notation } = table;
  const block = blockOf(text, table);
  if (block.width === 0) {
    throw new PasteRefused(`${gettext("Nothing was pasted: the copied cells hold no days of these nurses.")} ${leftOutNote(block)}`);
  }
  const { rows, days, dated } = areaOf(block, table, selection);
  const targets = [];
  let unbookedLeave = 0;
  rows.forEach((row, down) => {
    const nurse = frame.rows[row];
    days.forEach((day, along) => {
      const word = block.lines[down % block.lines.length].texts[along % block.width];
      if (word === undefined) return;
      const held = store.at(nurse.key, day).cell;
      // The cell may hold a shift that is archived, and can no longer be chosen.
      let cell = word === notation.text(held, nurse) ? held : notation.read(word, nurse);
      if (cell === null && isLeave(word)) {
        cell = DAY_OFF;
        if (!table.marks.get(table.cell(row, day))?.some((mark) => mark.kind === "leave")) unbookedLeave += 1;
      }
      if (cell === null) {
        const message = gettext("Nothing was pasted: “%(word)s” for %(nurse)s on %(date)s is not a shift of this ward.");
        throw new PasteRefused(fill(message, { word: word.slice(0, 40), nurse: nurse.name, date: table.column(day).label }));
      }
      targets.push({ nurse: nurse.key, day, cell });
    });
  });
  const notes = [
    block.named && gettext("Each row went to the nurse it names."),
    dated && fill(gettext("The columns went under the dates in their heading, from %(date)s."), { date: table.column(days[0]).label }),
    block.totals && gettext("The totals were left out."),
    leftOutNote(block),
    leaveNote(unbookedLeave),
  ];
  return { targets, rows, days, note: notes.filter(Boolean).join(" ") };
}
