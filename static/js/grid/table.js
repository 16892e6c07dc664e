/** The table's elements. It is built once for a frame; `paint.js` fills it after every change. */
import { classes, element, fill } from "./dom.js";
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

function footRow(kind, label, cells) {
  const name = element("th", { scope: "row", class: "name", title: label }, element("bdi", {}, label));
  return element("tr", { class: kind }, name, ...cells, element("td", { colspan: 3, class: "sum" }));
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
    this.look = new Map();

    const widths = element(
      "colgroup",
      {},
      element("col", { class: "names" }),
      ...frame.columns.map((column) => element("col", { class: column.day < 0 ? "past" : null })),
      ...["hours", "count", "count"].map((name) => element("col", { class: name })),
    );
    node.style.setProperty("--days", frame.days);
    node.style.setProperty("--past-days", -this.firstDay);
    node.replaceChildren(widths, this.#head(), this.#body(), this.#foot());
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
    scroller.style.setProperty("--foot", `${sticks ? tFoot.offsetHeight : 0}px`);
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
      return element(
        "th",
        {
          scope: "col",
          class: `${dayClasses(column)} ${column.holiday ? "holiday" : ""}`,
          "data-day": column.day,
          "aria-label": label,
        },
        element("small", {}, column.weekday),
        String(column.number),
      );
    });
    const sum = (short, long) =>
      element("th", { scope: "col", class: "sum", title: long, "aria-label": long }, short);
    const count = this.frame.rows.length;
    const row = element(
      "tr",
      {},
      element("th", { scope: "col", class: "name" }, fill(ngettext("%(count)s nurse", "%(count)s nurses", count), { count })),
      ...this.dayHeads,
      sum(gettext("Hours"), gettext("Hours")),
      sum(gettext("Nights"), gettext("Nights")),
      sum(pgettext("short for weekends", "W’ends"), gettext("Weekends worked")),
    );
    return element("thead", {}, row);
  }

  #body() {
    this.rows = this.frame.rows.map((nurse, row) => {
      const level = nurse.level && element("small", {}, this.notation.level(nurse.level).code);
      const name = element(
        "th",
        { scope: "row", class: "name", "data-row": row },
        element("div", {}, element("bdi", {}, nurse.name), level),
      );
      const cells = this.frame.columns.map((column) =>
        element("td", {
          class: `cell ${dayClasses(column)}`,
          "data-row": row,
          "data-day": column.day,
          tabindex: column.day < 0 ? null : -1,
        }),
      );
      const sums = [0, 1, 2].map(() => element("td", { class: "sum" }));
      const opensLevel = row > 0 && nurse.level !== this.frame.rows[row - 1].level;
      const node = element("tr", { class: opensLevel ? "opens-group" : null }, name, ...cells, ...sums);
      return { node, name, cells, sums };
    });
    return element("tbody", {}, ...this.rows.map((row) => row.node));
  }

  #foot() {
    this.lines = this.frame.demand.map(() =>
      this.frame.columns.map((column) => element("td", { class: `cover ${dayClasses(column)}` })),
    );
    const rows = this.frame.demand.map((line, index) =>
      element(
        "tr",
        {},
        element("th", { scope: "row", class: "name", title: line.label }, element("bdi", {}, line.label)),
        ...this.lines[index],
        element("td", { colspan: 3, class: "sum" }, index ? "" : gettext("staffed/needed")),
      ),
    );
    const cells = this.frame.columns.map((column) => element("td", { class: dayClasses(column) }));
    this.open = { cells, node: footRow("open-shifts", gettext("Open shifts"), cells) };
    return element("tfoot", {}, ...rows, ...this.#agencyRows(), this.open.node);
  }

  /** A row for each shift and level that agency staff work. */
  #agencyRows() {
    const { agency, columns } = this.frame;
    return [...new Set(agency.map((duty) => duty.label))].sort().map((label) => {
      const title = fill(gettext("Agency: %(label)s"), { label });
      const cells = columns.map((column) => {
        const duties = agency.filter((duty) => duty.label === label && duty.day === column.day);
        if (duties.length === 0) return element("td", { class: dayClasses(column) });
        const names = new Set(duties.map((duty) => duty.agency).filter(Boolean));
        const tone = `tone-${this.notation.shift(duties[0].shift).tone}`;
        const look = { class: `filled ${tone} ${dayClasses(column)}`, title: [title, ...names].join(", ") };
        return element("td", look, `+${duties.length}`);
      });
      return footRow("agency", title, cells);
    });
  }
}
