/**
 * Keys and selection for the roster, the wishes and the last days, as in a spreadsheet.
 *
 * A place is `{row, column}`. Each page describes its table as a `grid`:
 * - `size()` gives `{rows, columns}`;
 * - `cellAt(place)` gives the element that takes the focus there;
 * - `placeOf(element)` gives the place that an element lies in, if any. A heading has `null` for
 *   its row or its column, and stands for all of them.
 */

const PAGE_ROWS = 10;
/** Each key's step, as `[down, along]`. */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const SHEET_KEYS = { ...ARROWS, PageUp: [-PAGE_ROWS, 0], PageDown: [PAGE_ROWS, 0], Home: [0, -Infinity], End: [0, Infinity] };
/** With Ctrl, the arrows go to the edge, and Home and End to a corner. */
const JUMP_KEYS = {
  ...SHEET_KEYS,
  ArrowUp: [-Infinity, 0],
  ArrowDown: [Infinity, 0],
  ArrowLeft: [0, -Infinity],
  ArrowRight: [0, Infinity],
  Home: [-Infinity, -Infinity],
  End: [Infinity, Infinity],
};

const clamp = (value, last) => Math.max(0, Math.min(last, value));
const between = (one, other) =>
  Array.from({ length: Math.abs(one - other) + 1 }, (_, step) => Math.min(one, other) + step);

/** On a keyboard without Latin letters, a shortcut goes by the key's place. */
export const shortcutLetter = ({ key, code }) => (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();

/** One selected cell, which is the grid's only stop for Tab. Fires `change`. */
export class CellSelection extends EventTarget {
  /** The place with the focus. */
  anchor = { row: 0, column: 0 };

  constructor(node, grid) {
    super();
    this.node = node;
    this.grid = grid;
    node.addEventListener("keydown", (event) => this.handleKey(event) && event.preventDefault());
    // A click, Tab or a screen reader may move the focus too.
    node.addEventListener("focusin", ({ target }) => {
      const place = grid.placeOf(target);
      if (place && target === grid.cellAt(place) && target !== this.focused) this.select(place);
    });
  }

  get focused() {
    return this.grid.cellAt(this.anchor);
  }

  focus() {
    this.focused?.focus({ preventScroll: true });
  }

  /** A place outside the grid becomes the nearest one inside. */
  select(place, { focus = true } = {}) {
    this.setTabStop(false);
    this.anchor = this.inside(place);
    this.setTabStop(true);
    if (focus) this.focus();
    this.dispatchEvent(new Event("change"));
  }

  /** Select the cell that many rows down and columns along. */
  move(down, along) {
    this.select({ row: this.anchor.row + down, column: this.anchor.column + along });
    this.scrollTo(this.anchor);
  }

  scrollTo(place) {
    this.grid.cellAt(place)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  inside({ row, column }) {
    const { rows, columns } = this.grid.size();
    return { row: clamp(row, rows - 1), column: clamp(column, columns - 1) };
  }

  setTabStop(isStop) {
    this.focused?.setAttribute("tabindex", isStop ? 0 : -1);
  }

  /** True if the key was one of the selection's. */
  handleKey(event) {
    const step = !(event.ctrlKey || event.metaKey || event.altKey) && this.stepOf(event, SHEET_KEYS);
    if (step) this.move(...step);
    return Boolean(step);
  }

  /** Where text runs from right to left, so do the columns. */
  stepOf({ key }, keys) {
    if (!Object.hasOwn(keys, key)) return null;
    const [down, along] = keys[key];
    const mirrored = key in ARROWS && getComputedStyle(this.node).direction === "rtl";
    return [down, mirrored ? -along : along];
  }
}

/** For cells that are text fields. Each is a stop for Tab, and keeps Home and End for its text. */
export class FieldSelection extends CellSelection {
  setTabStop() {}

  /** The browser scrolls to a field by itself. */
  focus() {
    this.focused?.focus();
  }

  handleKey(event) {
    const keys = { ...ARROWS, Enter: event.shiftKey ? ARROWS.ArrowUp : ARROWS.ArrowDown };
    const step = !(event.isComposing || event.metaKey || event.altKey) && this.stepOf(event, keys);
    if (step) this.move(...step);
    return Boolean(step);
  }
}

/** A rectangle of cells, made with Shift or by dragging. Also fires `activate` on a second click. */
export class RangeSelection extends CellSelection {
  /** The corner opposite the anchor. */
  reach = this.anchor;
  #marked = [];
  #dragStart = null;
  #pressedSelected = false;

  constructor(node, grid) {
    super(node, grid);
    node.addEventListener("mousedown", (event) => this.#press(event));
    node.addEventListener("mouseover", (event) => this.#drag(event));
    node.addEventListener("click", () => {
      if (this.#pressedSelected) this.dispatchEvent(new Event("activate"));
    });
    document.addEventListener("mouseup", () => (this.#dragStart = null));
  }

  get rows() {
    return between(this.anchor.row, this.reach.row);
  }

  get columns() {
    return between(this.anchor.column, this.reach.column);
  }

  get places() {
    const { columns } = this;
    return this.grid.size().rows === 0 ? [] : this.rows.flatMap((row) => columns.map((column) => ({ row, column })));
  }

  select(place, { reach = place, focus = true } = {}) {
    this.reach = this.inside(reach);
    super.select(place, { focus });
    for (const cell of this.#marked) cell.ariaSelected = null;
    this.#marked = this.places.map((each) => this.grid.cellAt(each));
    for (const cell of this.#marked) cell.ariaSelected = "true";
  }

  handleKey(event) {
    const command = event.ctrlKey || event.metaKey;
    if (event.altKey) return false;
    if (event.key === " " && (command || event.shiftKey)) {
      this.#selectTo(this.anchor, command ? { ...this.reach, row: null } : { ...this.reach, column: null });
      return true;
    }
    if (command && shortcutLetter(event) === "a") {
      this.#selectTo(this.anchor, { row: null, column: null });
      return true;
    }
    const step = this.stepOf(event, command ? JUMP_KEYS : SHEET_KEYS);
    if (step && event.shiftKey) this.#extend(...step);
    else if (step) this.move(...step);
    return Boolean(step);
  }

  #extend(down, along) {
    this.select(this.anchor, { reach: { row: this.reach.row + down, column: this.reach.column + along } });
    this.scrollTo(this.reach);
  }

  /** Select up to a cell or a heading. */
  #selectTo(from, to) {
    const first = (axis) => (to[axis] === null ? 0 : (from[axis] ?? to[axis]));
    const reach = { row: to.row ?? Infinity, column: to.column ?? Infinity };
    this.select({ row: first("row"), column: first("column") }, { reach });
  }

  #isOnlyCell(place) {
    return this.#marked.length === 1 && place.row === this.anchor.row && place.column === this.anchor.column;
  }

  #press(event) {
    const place = this.grid.placeOf(event.target);
    this.#pressedSelected = false;
    // The roster shows the days before its period too, which cannot be selected.
    if (event.button !== 0 || !place || place.column < 0) return;
    event.preventDefault();
    this.#pressedSelected = !event.shiftKey && this.#isOnlyCell(place) && this.focused === document.activeElement;
    this.#dragStart = event.shiftKey ? this.anchor : place;
    this.#selectTo(this.#dragStart, place);
  }

  #drag(event) {
    const place = this.#dragStart && this.grid.placeOf(event.target);
    if (!place || this.#isOnlyCell(place)) return;
    const along = (axis) => (this.#dragStart[axis] === null ? null : (place[axis] ?? this.reach[axis]));
    this.#pressedSelected = false;
    this.#selectTo(this.#dragStart, { row: along("row"), column: along("column") });
  }
}

/** In a menu beside a cell, the arrows and Tab go round its buttons. */
export function cycleThroughButtons(menu) {
  menu.addEventListener("keydown", (event) => {
    const [down, along] = event.key === "Tab" ? [event.shiftKey ? -1 : 1, 0] : (ARROWS[event.key] ?? [0, 0]);
    if (down + along === 0) return;
    event.preventDefault();
    const buttons = [...menu.querySelectorAll("button")];
    buttons.at((buttons.indexOf(event.target) + down + along) % buttons.length).focus();
  });
}
