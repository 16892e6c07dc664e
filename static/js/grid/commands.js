/** What the toolbar, the keys and the cell editor can do to the selection. */
import { fill } from "./dom.js";
import { parse } from "./notation.js";

export class Commands {
  /** `complain(text)` tells the user why nothing was done. */
  constructor(view, store, complain) {
    this.view = view;
    this.store = store;
    this.complain = complain;
  }

  get notation() {
    return this.view.table.notation;
  }

  /** The selected cells, each as `{nurse, day, cell, pinned}`. */
  get selected() {
    return this.view.selection.places.map(({ row, day }) => this.at(row, day));
  }

  at(row, day) {
    const { frame, cells, pins } = this.store.state;
    const nurse = frame.rows[row];
    return { nurse, day, cell: cells[nurse.key][day], pinned: pins[nurse.key]?.includes(day) ?? false };
  }

  /** Give each selected cell the parts that `partsFor(its parts, nurse)` returns. */
  rewrite(partsFor) {
    const changes = this.selected.map(({ nurse, day, cell }) => [
      nurse.key,
      day,
      cell,
      this.notation.cell(partsFor(parse(cell), nurse), nurse),
    ]);
    this.store.apply({ changes });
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
    const places = this.selected.filter((place) => place.pinned !== pinned);
    this.store.apply({ pins: places.map(({ nurse, day }) => ({ nurse: nurse.key, day, pinned })) });
  }

  get pins() {
    const { frame, pins } = this.store.state;
    return frame.rows.flatMap(({ key }) => (pins[key] ?? []).map((day) => ({ nurse: key, day })));
  }

  unpinAll() {
    this.store.apply({ pins: this.pins.map((pin) => ({ ...pin, pinned: false })) });
  }

  undo() {
    this.#reveal(this.store.undo());
  }

  redo() {
    this.#reveal(this.store.redo());
  }

  /** Make a refused edit again, over whatever the cells hold now. */
  insist({ changes, pins }) {
    const { cells } = this.store.state;
    this.store.apply({ pins, changes: changes.map(([nurse, day, , after]) => [nurse, day, cells[nurse][day], after]) });
  }

  /** The selection as a spreadsheet writes it. */
  copy() {
    const { rows, days } = this.view.selection;
    const text = ({ cell, nurse }) => this.notation.text(cell, nurse);
    return rows.map((row) => days.map((day) => text(this.at(row, day))).join("\t")).join("\n");
  }

  /** Paste at the selection's first corner, repeating a block that is smaller than the selection. */
  paste(text) {
    const block = text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t"));
    const { selection, table } = this.view;
    const [top, left] = [selection.rows[0], selection.days[0]];
    const blockWidth = block.reduce((widest, line) => Math.max(widest, line.length), 0);
    const height = Math.max(block.length, selection.rows.length);
    const width = Math.max(blockWidth, selection.days.length);
    if (top + height > table.frame.rows.length || left + width > table.frame.days) {
      const message = gettext("Nothing was pasted: %(height)s rows of %(width)s days do not fit from here.");
      return this.complain(fill(message, { height, width }));
    }
    const changes = [];
    for (let down = 0; down < height; down++) {
      for (let along = 0; along < width; along++) {
        const { nurse, day, cell } = this.at(top + down, left + along);
        const word = block[down % block.length][along % blockWidth];
        const after = word === undefined ? cell : this.notation.read(word, nurse);
        if (after === null) {
          const message = gettext("Nothing was pasted: “%(word)s” for %(nurse)s on %(date)s is not a shift of this ward.");
          return this.complain(fill(message, { word: word.slice(0, 40), nurse: nurse.name, date: table.column(day).label }));
        }
        changes.push([nurse.key, day, cell, after]);
      }
    }
    this.store.apply({ changes });
    selection.select({ row: top, day: left }, { row: top + height - 1, day: left + width - 1 });
  }

  /** Select what an undo or a redo has changed, so that it does not happen out of sight. */
  #reveal(edit) {
    if (!edit) return;
    const { selection, table } = this.view;
    const touched = [...edit.changes.map(([nurse, day]) => ({ nurse, day })), ...edit.pins];
    const [first, last] = [touched[0], touched.at(-1)].map(({ nurse, day }) => ({ row: table.rowOf.get(nurse) ?? 0, day }));
    selection.select(first, last);
    selection.focused.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
