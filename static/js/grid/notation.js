/** Cells as stored ("M:RN+A:NP"), as typed and copied ("M+A(NP)") and as spoken. */
import { folded } from "../clipboard.js";
import { fill } from "../dom.js";

export const DAY_OFF = "-";
const WORDS_FOR_OFF = ["", "-", "–", "—", "off", "x"];

export function parse(cell) {
  if (cell === DAY_OFF) return [];
  return cell.split("+").map((part) => {
    const [shift, level = null] = part.split(":");
    return { shift, level };
  });
}

export class Notation {
  constructor(frame) {
    this.frame = frame;
    this.inUse = frame.shifts.filter((shift) => !shift.archived);
  }

  shift(key) {
    return this.frame.shifts.find((shift) => shift.key === key) ?? { key, code: key, name: key };
  }

  level(key) {
    return this.frame.levels.find((level) => level.key === key) ?? { key, code: key, name: key };
  }

  /** The cell in which the nurse works these parts, each at their own level unless it has one. */
  cell(parts, nurse) {
    const order = (part) => this.frame.shifts.findIndex((shift) => shift.key === part.shift);
    const written = [...parts]
      .sort((one, other) => order(one) - order(other))
      .map(({ shift, level }) => [shift, level ?? nurse.level].filter(Boolean).join(":"));
    return written.join("+") || DAY_OFF;
  }

  /** The level of a part, where it is not the nurse's own. */
  otherLevel(part, nurse) {
    return part.level && part.level !== nurse.level ? this.level(part.level) : null;
  }

  text(cell, nurse) {
    const parts = parse(cell).map((part) => {
      const level = this.otherLevel(part, nurse);
      return this.shift(part.shift).code + (level ? `(${level.code})` : "");
    });
    return parts.join("+") || DAY_OFF;
  }

  words(cell, nurse) {
    const parts = parse(cell).map((part) => {
      const shift = this.shift(part.shift).name;
      const level = this.otherLevel(part, nurse)?.name;
      return level ? fill(gettext("%(shift)s as %(level)s"), { shift, level }) : shift;
    });
    return parts.join(" + ") || gettext("Off");
  }

  /** The shift that these first letters stand for. */
  typed(letters) {
    const matching = this.inUse.filter((shift) => folded(shift.code).startsWith(folded(letters)));
    return matching.find((shift) => folded(shift.code) === folded(letters)) ?? matching[0];
  }

  /** The cell for a pasted text, or null if it is not made of the ward's shifts and levels. */
  read(text, nurse) {
    const named = (choices, word) =>
      choices.find((choice) => folded(choice.code) === word) ??
      choices.find((choice) => folded(choice.name) === word);
    const whole = folded(text);
    // A shift's own code or name may look like a day off, a double or a level.
    const single = named(this.inUse, whole);
    if (single) return this.cell([{ shift: single.key }], nurse);
    if (WORDS_FOR_OFF.includes(whole)) return DAY_OFF;
    const parts = [];
    for (const part of whole.split("+")) {
      const [, shiftWord = "", levelWord] = part.trim().match(/^(.*?)\s*(?:\((.+)\))?$/) ?? [];
      const shift = named(this.inUse, shiftWord);
      const level = levelWord && named(this.frame.levels, levelWord);
      if (!shift || (levelWord && !level) || parts.some((seen) => seen.shift === shift.key)) {
        return null;
      }
      parts.push({ shift: shift.key, level: level?.key });
    }
    return this.cell(parts, nurse);
  }
}
