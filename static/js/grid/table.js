/** The table's elements. It is built once for a frame; `paint.js` fills it after every change. */
import { classes, element, fill } from "../dom.js";
import { Notation } from "./notation.js";

const FOOT_SHARE_TO_STICK = 0.42;

function dayClasses(column) {
  return classes({
    past: column.day < 0,
    shaded: column.weekend || column.holiday,
    "opens-week": column.opens_week,
    "opens-period": column.day === 0,
  });
}

/* The stylesheet does not lay these out as a table, and some browsers then forget their roles. */
const rowGroup = (tag, ...rows) => element(tag, { role: "rowgroup" }, ...rows);
const tableRow = (kind, ...cells) => element("tr", { role: "row", class: kind }, ...cells);
const dataCell = (attributes, ...content) => element("td", { role: "gridcell", ...attributes }, ...content);
const columnHead = (attributes, ...content) => element("th", { role: "columnheader", ...attributes }, ...content);
const rowHead = (attributes, ...content) => element("th", { role: "rowheader", class: "name", ...attributes }, ...content);

function footRow(kind, label, cells, note = "") {
  const name = rowHead({ title: label }, element("bdi", {}, label));
  return tableRow(kind, name, ...cells, dataCell({ colspan: 3, class: "sum" }, note));
}

export class Table {
  constructor(node, frame) {
    this.node = node;
    this.frame = frame;
    this.notation = new Notation(frame);
    this.firstDay = frame.columns[0].day;
    this.rowOf = new Map(frame.rows.map((nurse, row) => [nurse.key, row]));
    this.marks = new Map();
    /** For each element, the findings shown on it. */
    this.findings = new Map();
    this.placed = null;
    this.look = new Map();
    /** What a cell of each content shows and is called, made once. */
    this.drawings = new Map();

    node.style.setProperty("--days", frame.days);
    node.style.setProperty("--past-days", -this.firstDay);
    node.replaceChildren(this.#head(), this.#body(), this.#foot());
    for (const mark of frame.marks) {
      const cell = this.cell(this.rowOf.get(mark.nurse), mark.day);
      this.marks.set(cell, [...(this.marks.get(cell) ?? []), mark]);
    }
  }

  cell(row, day) {
    return this.rows[row]?.cells[day - this.firstDay];
  }

  column(day) {
    return this.frame.columns[day - this.firstDay];
  }

  dayHead(day) {
    return this.dayHeads[day - this.firstDay];
  }

  coverCell(line, day) {
    return this.lines[line][day - this.firstDay];
  }

  /** A tall foot would hide the nurses, so it stays in view only while it is small. */
  fitFoot() {
    const { tFoot, parentElement: scroller } = this.node;
    const sticks = tFoot.offsetHeight < FOOT_SHARE_TO_STICK * scroller.clientHeight;
    tFoot.classList.toggle("sticks", sticks);
    // Not by a custom property, which every cell would inherit and be styled anew for.
    scroller.style.scrollPaddingBlockEnd = `${sticks ? tFoot.offsetHeight : 0}px`;
    this.shadeFoot();
  }

  /** A shadow shows that more nurses lie below, also where scroll bars are hidden. */
  shadeFoot() {
    const { scrollTop, clientHeight, scrollHeight } = this.node.parentElement;
    this.node.tFoot.classList.toggle("hides-rows", scrollTop + clientHeight < scrollHeight - 2);
  }

  #head() {
    this.dayHeads = this.frame.columns.map((column) => {
      const label = [column.label, column.holiday].filter(Boolean).join(", ");
      return columnHead(
        {
          class: `${dayClasses(column)} ${column.holiday ? "holiday" : ""}`,
          "data-day": column.day,
          "aria-label": label,
        },
        element("small", {}, column.weekday),
        String(column.number),
      );
    });
    const sum = (short, long) => columnHead({ class: "sum", title: long, "aria-label": long }, short);
    const count = this.frame.rows.length;
    const row = tableRow(
      null,
      columnHead({ class: "name" }, fill(ngettext("%(count)s nurse", "%(count)s nurses", count), { count })),
      ...this.dayHeads,
      sum(gettext("Hours"), gettext("Hours")),
      sum(gettext("Nights"), gettext("Nights")),
      sum(pgettext("short for weekends", "W’ends"), gettext("Weekends worked")),
    );
    return rowGroup("thead", row);
  }

  #body() {
    const { columns, rows } = this.frame;
    const blank = tableRow(
      "unpainted",
      rowHead({}),
      ...columns.map((column) =>
        dataCell({ class: `cell ${dayClasses(column)}`, "data-day": column.day, tabindex: column.day < 0 ? null : -1 }),
      ),
      ...[0, 1, 2].map(() => dataCell({ class: "sum" })),
    );
    this.rows = rows.map((nurse, row) => {
      const node = blank.cloneNode(true);
      const [name, ...cells] = node.children;
      const sums = cells.splice(columns.length);
      name.append(element("bdi", {}, nurse.name));
      if (nurse.level) name.append(element("small", {}, this.notation.level(nurse.level).code));
      for (const each of [name, ...cells]) each.setAttribute("data-row", row);
      node.classList.toggle("opens-group", row > 0 && nurse.level !== rows[row - 1].level);
      return { node, name, cells, sums };
    });
    return rowGroup("tbody", ...this.rows.map((row) => row.node));
  }

  #foot() {
    const { columns, demand } = this.frame;
    this.lines = demand.map(() => columns.map((column) => dataCell({ class: `cover ${dayClasses(column)}` })));
    const rows = demand.map((line, index) =>
      footRow(null, line.label, this.lines[index], index ? "" : gettext("staffed/needed")),
    );
    const cells = columns.map((column) => dataCell({ class: dayClasses(column) }));
    this.open = { cells, node: footRow("open-shifts", gettext("Open shifts"), cells) };
    return rowGroup("tfoot", ...rows, ...this.#agencyRows(), this.open.node);
  }

  /** A row for each shift and level that agency staff work. */
  #agencyRows() {
    const { agency, columns } = this.frame;
    return [...new Set(agency.map((duty) => duty.label))].sort().map((label) => {
      const title = fill(gettext("Agency: %(label)s"), { label });
      const cells = columns.map((column) => {
        const duties = agency.filter((duty) => duty.label === label && duty.day === column.day);
        if (duties.length === 0) return dataCell({ class: dayClasses(column) });
        const names = new Set(duties.map((duty) => duty.agency).filter(Boolean));
        const tone = `tone-${this.notation.shift(duties[0].shift).tone}`;
        const look = { class: `filled ${tone} ${dayClasses(column)}`, title: [title, ...names].join(", ") };
        return dataCell(look, `+${duties.length}`);
      });
      return footRow("agency", title, cells);
    });
  }
}
