/** One nurse's row of the grid: painting it, and saving its cells in the order they were edited. */

import { SignedOut, exchange } from "../http.js";
import { ASKS, chipsOf, inWords } from "./asks.js";

export const RANKS = [
  { answer: "high", label: gettext("High"), sign: "▲", keys: "h1" },
  { answer: "", label: gettext("Medium"), sign: "", keys: "m2" },
  { answer: "low", label: gettext("Low"), sign: "▽", keys: "l3" },
];
const REFUSALS_SHOWN = 3;

const saving = document.getElementById("saving");
const refusals = document.getElementById("refusals");
let queue = Promise.resolve();
let waiting = 0;

export class Row {
  constructor(element, columns, data) {
    this.element = element;
    this.name = element.querySelector("bdi").textContent;
    this.columns = columns;
    this.saved = data;
    this.edits = [];
    this.cells = columns.map((column) => {
      const cell = element.insertCell();
      cell.tabIndex = -1;
      cell.classList.toggle("edge", column.edge);
      cell.classList.toggle("shaded", Boolean(column.shaded));
      return cell;
    });
    this.paint();
  }

  /** An edit on its way to the server shows in place of what is saved. */
  answer({ key }) {
    return this.edits.findLast((edit) => edit.key === key)?.entered ?? this.saved.wishes[key] ?? "";
  }

  isClosed({ key }) {
    return this.saved.closed.includes(key);
  }

  offered({ key }) {
    return ASKS.filter((ask) => !this.saved.barred[key]?.includes(ask.token));
  }

  paint() {
    this.columns.forEach((column, index) => {
      const cell = this.cells[index];
      const answer = this.answer(column);
      const rank = column.ranked && RANKS.find((each) => each.answer === answer);
      let words = rank ? rank.label : inWords(answer) || gettext("No request");
      if (this.isClosed(column)) {
        words = this.saved.leave.includes(column.key) ? gettext("Leave") : gettext("Cannot work");
      }
      if (rank) cell.dataset.rank = answer;
      cell.replaceChildren(...(rank ? [rank.sign] : chipsOf(answer)));
      cell.setAttribute("aria-disabled", this.isClosed(column));
      cell.title = `${this.name}, ${column.label}: ${words}`;
      cell.setAttribute("aria-label", cell.title);
    });
  }

  enter(column, entered) {
    const edit = { key: column.key, shown: this.answer(column), entered };
    if (this.isClosed(column) || edit.shown === entered) return;
    this.edits.push(edit);
    this.paint();
    waiting += 1;
    saving.textContent = gettext("Saving…");
    queue = queue.then(() => this.save(column, edit));
  }

  async save(column, edit) {
    const { error, row, answered, wanting } = await send(this.element.dataset.url, edit);
    this.edits.shift();
    if (error) {
      // Later edits of the cell were made on top of the refused one, so start from where it did.
      const next = this.edits.find((later) => later.key === edit.key);
      if (next) next.shown = edit.shown;
      refuse(`${this.name}, ${column.label}`, error);
    }
    if (row) {
      this.saved = row;
      this.element.querySelector(".tick > span").hidden = !answered;
      showCounts(wanting);
    }
    this.paint();
    waiting -= 1;
    if (!waiting) saving.textContent = error ? gettext("Not saved") : gettext("Saved");
  }
}

async function send(url, edit) {
  try {
    const { data } = await exchange(url, edit);
    return data ?? { error: gettext("The server refused it. Reload the page.") };
  } catch (error) {
    if (error instanceof SignedOut) return { error: gettext("You are signed out. Reload the page.") };
    return { error: gettext("The server cannot be reached. Try again.") };
  }
}

function showCounts(wanting) {
  const ticks = document.querySelectorAll(".tick > span:not([hidden])");
  document.getElementById("answered").textContent = ticks.length;
  const cells = document.querySelectorAll("#wanting td:not([colspan])");
  cells.forEach((cell, index) => (cell.textContent = wanting[index]));
}

function refuse(place, reason) {
  const list = refusals.firstElementChild;
  const line = document.createElement("p");
  line.textContent = interpolate(gettext("%(place)s: not saved. %(reason)s"), { place, reason }, true);
  refusals.hidden = false;
  list.replaceChildren(...[...list.children, line].slice(-REFUSALS_SHOWN));
}

export function dismissRefusals() {
  refusals.hidden = true;
  refusals.firstElementChild.replaceChildren();
}

refusals.querySelector("button").addEventListener("click", dismissRefusals);
window.addEventListener("beforeunload", (event) => waiting && event.preventDefault());
