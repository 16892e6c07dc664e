/** The head nurse's grid of wishes: moving about it, and what clicks and keys enter. */

import { asksOf, choicesFor, withAsk, withoutAsk } from "./asks.js";
import { closeMenu, openMenu } from "./menu.js";
import { dismissExplanations } from "./refusals.js";
import { RANKS, Row } from "./rows.js";

const { columns, rows: data } = JSON.parse(document.getElementById("grid").textContent);
const body = document.querySelector(".wish-grid tbody");
const rows = data.map((row, index) => new Row(body.rows[index], columns, row));
const forward = document.dir === "rtl" ? -1 : 1;
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -forward],
  ArrowRight: [0, forward],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

// The grid is one stop for Tab. The arrows reach the names too, which link to the full forms.
const stopsOf = (row) => [row.element.querySelector("a"), ...row.cells];
for (const row of rows) stopsOf(row)[0].tabIndex = -1;
let current = rows[0].cells[0];
current.tabIndex = 0;

function placeOf(element) {
  const cell = element.closest("th, td");
  return { row: rows[cell.parentElement.sectionRowIndex], column: columns[cell.cellIndex - 1] };
}

function move(down, along) {
  const within = (list, index) => list[Math.max(0, Math.min(list.length - 1, index))];
  const cell = current.closest("th, td");
  const row = within(rows, cell.parentElement.sectionRowIndex + down);
  const next = within(stopsOf(row), cell.cellIndex + along);
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function showMenu(cell, takeFocus) {
  const { row, column } = placeOf(cell);
  if (row.isClosed(column)) return;
  const answer = row.answer(column);
  openMenu({
    anchor: cell,
    title: `${row.name}, ${column.label}`,
    choices: column.ranked
      ? RANKS.map((rank) => ({ label: rank.label, answer: rank.answer, pressed: rank.answer === answer }))
      : choicesFor(answer, row.offered(column)),
    className: column.ranked ? "of-ranks" : "",
    choose: (chosen) => row.enter(column, chosen),
    takeFocus,
  });
}

function typeRank(row, column, key) {
  const rank = RANKS.find((each) => each.keys.includes(key));
  if (!rank) return false;
  row.enter(column, rank.answer);
  move(0, 1);
  return true;
}

/** Where shifts share a first letter, typing it again takes the next, so the cell is not left. */
function typeAsk(row, column, key, shifted) {
  const fitting = row.offered(column).filter((ask) => {
    if (ask.shift) return ask.work !== shifted && ask.code.toLowerCase().startsWith(key);
    return key === (ask.work ? "+" : "-");
  });
  if (!fitting.length) return false;
  const answer = row.answer(column);
  const held = fitting.findIndex((ask) => asksOf(answer).includes(ask));
  row.enter(column, withAsk(withoutAsk(answer, fitting[held]), fitting[(held + 1) % fitting.length]));
  if (fitting.length === 1) move(0, 1);
  return true;
}

/** Whether the key meant something. */
function press({ key, shiftKey }) {
  const { row, column } = placeOf(current);
  if (key in MOVES) move(...MOVES[key]);
  else if (key === "Escape") dismissExplanations();
  else if (!column) return false;
  else if (key === "Enter" || key === " ") showMenu(current, true);
  else if (key === "Delete" || key === "Backspace") row.enter(column, "");
  else if (key.length !== 1) return false;
  else return (column.ranked ? typeRank : typeAsk)(row, column, key.toLowerCase(), shiftKey);
  return true;
}

body.addEventListener("focusin", ({ target }) => {
  current.tabIndex = -1;
  current = target;
  current.tabIndex = 0;
});
body.addEventListener("click", ({ target }) => {
  const cell = target.closest("td");
  if (cell) showMenu(cell, false);
});
body.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  closeMenu();
  if (press(event)) event.preventDefault();
});
