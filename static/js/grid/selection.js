/** The selected rectangle of cells, moved by pointer and keys as in a spreadsheet. */

const PAGE_ROWS = 10;
const clamp = (value, last) => Math.max(0, Math.min(last, value));
const between = (one, other) =>
  Array.from({ length: Math.abs(one - other) + 1 }, (_, step) => Math.min(one, other) + step);

/** Fires `change`, and `activate` on a click into the one selected cell. */
export class Selection extends EventTarget {
  /** The cell with the focus. */
  anchor = { row: 0, day: 0 };
  /** The opposite corner. */
  reach = { row: 0, day: 0 };
  #marked = [];
  #dragging = null;
  #pressedSelected = false;

  constructor(view) {
    super();
    this.view = view;
    view.node.addEventListener("mousedown", (event) => this.#press(event));
    view.node.addEventListener("mouseover", (event) => this.#drag(event));
    view.node.addEventListener("click", () => {
      if (this.#pressedSelected) this.dispatchEvent(new Event("activate"));
    });
    document.addEventListener("mouseup", () => (this.#dragging = null));
    view.node.addEventListener("keydown", (event) => this.#key(event) && event.preventDefault());
    view.node.addEventListener("focusin", ({ target }) => {
      // A screen reader moves the focus without a key or a click.
      const place = placeOf(target);
      if (target.matches(".cell") && target !== this.focused) this.select(place, place);
    });
  }

  get rows() {
    return between(this.anchor.row, this.reach.row);
  }

  get days() {
    return between(this.anchor.day, this.reach.day);
  }

  get places() {
    const { days } = this;
    return this.#last.row < 0 ? [] : this.rows.flatMap((row) => days.map((day) => ({ row, day })));
  }

  get focused() {
    return this.view.table.cell(this.anchor.row, this.anchor.day);
  }

  get #last() {
    const { rows, days } = this.view.table.frame;
    return { row: rows.length - 1, day: days - 1 };
  }

  focus() {
    this.focused?.focus({ preventScroll: true });
  }

  select(anchor, reach, { focus = true } = {}) {
    const { table } = this.view;
    const inside = ({ row, day }) => ({ row: clamp(row, this.#last.row), day: clamp(day, this.#last.day) });
    this.focused?.setAttribute("tabindex", -1);
    [this.anchor, this.reach] = [inside(anchor), inside(reach)];
    this.focused?.setAttribute("tabindex", 0);

    for (const node of this.#marked) node.ariaSelected = null;
    for (const node of table.node.querySelectorAll("th.current")) node.classList.remove("current");
    this.#marked = this.places.map(({ row, day }) => table.cell(row, day));
    for (const node of this.#marked) node.ariaSelected = "true";
    for (const row of this.rows) table.rows[row]?.name.classList.add("current");
    for (const day of this.days) table.dayHead(day).classList.add("current");
    if (focus) this.focus();
    this.dispatchEvent(new Event("change"));
  }

  /** Select up to a cell or a header. A name stands for its whole row, a date for its whole day. */
  #selectTo(from, to) {
    this.select(
      { row: to.row === null ? 0 : (from.row ?? to.row), day: to.day === null ? 0 : (from.day ?? to.day) },
      { row: to.row ?? this.#last.row, day: to.day ?? this.#last.day },
    );
  }

  #press(event) {
    const node = event.target.closest("[data-row], [data-day]");
    this.#pressedSelected = false;
    if (event.button !== 0 || !node || placeOf(node).day < 0) return;
    event.preventDefault();
    this.#pressedSelected = !event.shiftKey && node === document.activeElement && this.#marked.length === 1;
    this.#dragging = event.shiftKey ? this.anchor : placeOf(node);
    this.#selectTo(this.#dragging, placeOf(node));
  }

  #drag(event) {
    const node = event.target.closest("[data-row], [data-day]");
    if (!this.#dragging || !node || node === this.focused && this.#marked.length === 1) return;
    const place = placeOf(node);
    const along = (axis) => (this.#dragging[axis] === null ? null : (place[axis] ?? this.reach[axis]));
    this.#pressedSelected = false;
    this.#selectTo(this.#dragging, { row: along("row"), day: along("day") });
  }

  /** True if the key was one of the selection's. */
  #key(event) {
    const command = event.ctrlKey || event.metaKey;
    if (event.altKey) return false;
    if (event.key === " " && (command || event.shiftKey)) {
      this.#selectTo(this.anchor, command ? { ...this.reach, row: null } : { ...this.reach, day: null });
      return true;
    }
    if (command && event.key.toLowerCase() === "a") {
      this.select({ row: 0, day: 0 }, this.#last);
      return true;
    }
    const far = command ? Infinity : 1;
    const forward = getComputedStyle(this.view.node).direction === "rtl" ? -far : far;
    const step = {
      ArrowUp: [-far, 0],
      ArrowDown: [far, 0],
      ArrowLeft: [0, -forward],
      ArrowRight: [0, forward],
      PageUp: [-PAGE_ROWS, 0],
      PageDown: [PAGE_ROWS, 0],
      Home: [command ? -Infinity : 0, -Infinity],
      End: [command ? Infinity : 0, Infinity],
    }[event.key];
    if (!step) return false;
    const from = event.shiftKey ? this.reach : this.anchor;
    const to = { row: from.row + step[0], day: from.day + step[1] };
    this.select(event.shiftKey ? this.anchor : to, to);
    this.view.table.cell(this.reach.row, this.reach.day).scrollIntoView({ block: "nearest", inline: "nearest" });
    return true;
  }
}

export function placeOf({ dataset }) {
  const number = (text) => (text === undefined ? null : Number(text));
  return { row: number(dataset.row), day: number(dataset.day) };
}
