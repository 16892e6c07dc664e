/** What the toolbar, the keys and the cell editor can do to the selection. */
import { parse } from "./notation.js";
import { PasteRefused, planPaste } from "./pasting.js";

export class Commands {
  /** `tell(text)` shows the user a hint, such as why nothing was done. */
  constructor(view, store, tell) {
    this.view = view;
    this.store = store;
    this.tell = tell;
  }

  get notation() {
    return this.view.table.notation;
  }

  /** The selected cells, each as `{nurse, day, cell, pinned}`. */
  get selected() {
    return this.view.selection.places.map(({ row, column }) => this.at(row, column));
  }

  at(row, day) {
    const nurse = this.store.state.frame.rows[row];
    return { nurse, day, ...this.store.at(nurse.key, day) };
  }

  /** Give each selected cell the parts that `partsFor(its parts, nurse)` returns. */
  rewrite(partsFor) {
    const target = ({ nurse, day, cell }) => ({
      nurse: nurse.key,
      day,
      cell: this.notation.cell(partsFor(parse(cell), nurse), nurse),
    });
    this.store.apply(this.selected.map(target));
  }

  /** A shift that the cell holds already keeps its level. */
  setShifts(shifts) {
    this.rewrite((parts) => shifts.map((shift) => parts.find((part) => part.shift === shift) ?? { shift }));
  }

  /** Make a double of the cell's first shift and this one. */
  addShift(shift, replacing = null) {
    this.rewrite((parts) => {
      const kept = parts.filter((part) => part.shift !== replacing);
      return kept.some((part) => part.shift === shift) ? kept : [...kept.slice(0, 1), { shift }];
    });
  }

  setLevel(shift, level) {
    this.rewrite((parts, nurse) =>
      parts.map((part) => (part.shift === shift && nurse.levels.includes(level) ? { shift, level } : part)),
    );
  }

  get allPinned() {
    const { selected } = this;
    return selected.length > 0 && selected.every((place) => place.pinned);
  }

  togglePins() {
    const pinned = !this.allPinned;
    this.store.apply(this.selected.map(({ nurse, day }) => ({ nurse: nurse.key, day, pinned })));
  }

  get pins() {
    const { frame, pins } = this.store.state;
    return frame.rows.flatMap(({ key }) => (pins[key] ?? []).map((day) => ({ nurse: key, day })));
  }

  unpinAll() {
    this.store.apply(this.pins.map((pin) => ({ ...pin, pinned: false })));
  }

  undo() {
    this.#reveal(this.store.undo());
  }

  redo() {
    this.#reveal(this.store.redo());
  }

  /** The selection as a spreadsheet writes it. */
  copy() {
    const { rows, columns: days } = this.view.selection;
    const text = ({ cell, nurse }) => this.notation.text(cell, nurse);
    return rows.map((row) => days.map((day) => text(this.at(row, day))).join("\t")).join("\n");
  }

  paste(text) {
    try {
      const { targets, rows, days, note } = planPaste(text, this.view, this.store);
      this.store.apply(targets);
      const reach = { row: Math.max(...rows), column: days.at(-1) };
      this.view.selection.select({ row: Math.min(...rows), column: days[0] }, { reach });
      if (note) this.tell(note);
    } catch (error) {
      if (!(error instanceof PasteRefused)) throw error;
      this.tell(error.message);
    }
  }

  /** Select what an undo or a redo has changed, so that it does not happen out of sight. */
  #reveal(steps) {
    if (steps.length === 0) return;
    const { selection, table } = this.view;
    const [first, last] = [steps[0], steps.at(-1)].map(({ nurse, day }) => ({ row: table.rowOf.get(nurse) ?? 0, column: day }));
    selection.select(first, { reach: last });
    selection.scrollTo(selection.anchor);
  }
}
