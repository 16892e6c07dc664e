/** The grid as something to read: table, selection, tooltip and findings, kept in step. */
import { RangeSelection } from "../selection.js";
import { FindingsList } from "./findings.js";
import { paint, targets } from "./paint.js";
import { Table } from "./table.js";
import { Tooltip } from "./tooltip.js";

/** A row's height, and its share of what stands above and below the grid. */
const WINDOW_PIXELS_A_ROW = 32;

export const initialState = () => JSON.parse(document.getElementById("grid-state").textContent);

/** For the selection, whose columns are the period's days. */
function placeOf(element) {
  const { dataset } = element.closest("[data-row], [data-day]") ?? {};
  const number = (text) => (text === undefined ? null : Number(text));
  return dataset && { row: number(dataset.row), column: number(dataset.day) };
}

/** Fires `rebuild` when the ward's nurses or shifts have changed under it. */
export class GridView extends EventTarget {
  #frame = null;
  /** The first screenful is shown before the other rows are painted. */
  #mostRows = Math.ceil(window.innerHeight / WINDOW_PIXELS_A_ROW);

  constructor(state) {
    super();
    this.node = document.getElementById("grid");
    this.node.ariaMultiSelectable = "true";
    this.selection = new RangeSelection(this.node, {
      size: () => ({ rows: this.table.frame.rows.length, columns: this.table.frame.days }),
      cellAt: ({ row, column }) => this.table.cell(row, column),
      placeOf,
    });
    this.selection.addEventListener("change", () => this.#markHeadings());
    this.tooltip = new Tooltip(document.getElementById("grid-tip"), this);
    const findings = document.getElementById("findings");
    this.findings = findings && new FindingsList(findings, (finding) => this.jumpTo(finding));
    this.show(state);
    requestAnimationFrame(() => requestAnimationFrame(() => this.#paintTheRest()));
    new ResizeObserver(() => this.table.fitFoot()).observe(this.node.parentElement);
    this.node.parentElement.addEventListener("scroll", () => this.table.shadeFoot());
  }

  show(state) {
    const frame = state.frame === this.state?.frame ? this.#frame : JSON.stringify(state.frame);
    this.state = state;
    const rebuilds = frame !== this.#frame;
    const focus = this.node.contains(document.activeElement);
    const rowsBefore = this.table?.frame.rows;
    if (rebuilds) {
      this.#frame = frame;
      this.table = new Table(this.node, state.frame);
    }
    paint(this.table, state, this.#mostRows);
    if (rebuilds) {
      this.#reselect(rowsBefore, focus);
      requestAnimationFrame(() => this.table.fitFoot());
      this.dispatchEvent(new Event("rebuild"));
    }
    this.findings?.show(state);
    this.tooltip.refresh();
  }

  /** The selection stays with its nurses. A range that no longer holds just them becomes one cell. */
  #reselect(rowsBefore, focus) {
    const { selection, table } = this;
    const rowNow = (row) => table.rowOf.get(rowsBefore?.[row]?.key);
    const moved = ({ row, column }) => ({ row: rowNow(row) ?? row, column });
    const together = selection.rows.map(rowNow).every((row, step, rows) => row === rows[0] + step);
    selection.select(moved(selection.anchor), { reach: moved(together ? selection.reach : selection.anchor), focus });
  }

  #markHeadings() {
    const { table, selection } = this;
    for (const heading of this.node.querySelectorAll("th.current")) heading.classList.remove("current");
    for (const row of selection.rows) table.rows[row]?.name.classList.add("current");
    for (const day of selection.columns) table.dayHead(day).classList.add("current");
  }

  #paintTheRest() {
    this.#mostRows = Infinity;
    this.show(this.state);
  }

  jumpTo(finding) {
    const nodes = targets(this.table, finding);
    const cell = nodes.find((node) => node.matches(".cell:not(.past)"));
    const place = cell
      ? placeOf(cell)
      : { row: this.table.rowOf.get(finding.nurse) ?? this.selection.anchor.row, column: finding.day ?? 0 };
    this.selection.select(place);
    const shown = cell ?? nodes[0];
    shown?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.tooltip.show(shown);
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    for (const node of nodes) node.animate({ opacity: [1, 0.25, 1] }, { duration: 400, iterations: 2 });
  }
}
