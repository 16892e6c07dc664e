/** One nurse's row of the grid: painting it, and saving its cells in the order they were edited. */

import { fill } from "../dom.js";
import { SignedOut, exchange } from "../http.js";
import { ASKS, chipsOf, inWords } from "./asks.js";
import { countWaiting, forget, refuse } from "./refusals.js";

export const RANKS = [
  { answer: "high", label: gettext("High"), sign: "▲", keys: "h1" },
  { answer: "", label: gettext("Medium"), sign: "", keys: "m2" },
  { answer: "low", label: gettext("Low"), sign: "▽", keys: "l3" },
];

let queue = Promise.resolve();

function answerWords(column, answer) {
  return column.ranked ? RANKS.find((rank) => rank.answer === answer).label : inWords(answer) || gettext("No request");
}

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
      let words = answerWords(column, answer);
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

  cellOf(column) {
    return this.cells[this.columns.indexOf(column)];
  }

  enter(column, entered) {
    const edit = { key: column.key, shown: this.answer(column), entered };
    forget(this.cellOf(column));
    if (this.isClosed(column) || edit.shown === entered) return;
    this.edits.push(edit);
    this.paint();
    countWaiting(1);
    queue = queue.then(() => this.save(column, edit));
  }

  async save(column, edit) {
    const { error, row, answered, wanting } = await send(this.element.dataset.url, edit);
    this.edits.shift();
    if (row) {
      this.saved = row;
      this.element.querySelector(".tick > span").hidden = !answered;
      showCounts(wanting);
    }
    if (error) {
      // Later edits of the cell were made on top of the refused one, so start from where it did.
      const next = this.edits.find((later) => later.key === edit.key);
      if (next) next.shown = edit.shown;
      this.#tellRefused(column, edit, error, Boolean(row));
    } else {
      forget(this.cellOf(column));
    }
    this.paint();
    countWaiting(-1);
  }

  /** What a rule forbids is only explained. A change that met another, or got lost, can be made again. */
  #tellRefused(column, { key, shown, entered }, reason, wasJudged) {
    const clashes = wasJudged && !this.isClosed(column) && (this.saved.wishes[key] ?? "") !== shown;
    const act = () => {
      this.enter(column, entered);
      this.cellOf(column).focus();
    };
    const retry = clashes || !wasJudged ? { label: clashes ? gettext("Use mine") : gettext("Try again"), act } : null;
    const words = { place: `${this.name}, ${column.label}`, answer: answerWords(column, entered), reason };
    refuse(this.cellOf(column), fill(gettext("%(place)s: “%(answer)s” is not saved. %(reason)s"), words), retry);
  }
}

async function send(url, edit) {
  try {
    const { data } = await exchange(url, edit);
    return data ?? { error: gettext("The server refused it. Reload the page.") };
  } catch (error) {
    if (error instanceof SignedOut) return { error: gettext("You are signed out. Sign in again in another tab.") };
    return { error: gettext("The server does not answer.") };
  }
}

function showCounts(wanting) {
  const ticks = document.querySelectorAll(".tick > span:not([hidden])");
  document.getElementById("answered").textContent = ticks.length;
  const cells = document.querySelectorAll("#wanting td:not([colspan])");
  cells.forEach((cell, index) => (cell.textContent = wanting[index]));
}
