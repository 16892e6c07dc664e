/** The head nurse's grid of wishes: what clicks and keys enter. */

import { CellSelection } from "../selection.js";
import { asksOf, choicesFor, withAsk, withoutAsk } from "./asks.js";
import { closeMenu, openMenu } from "./menu.js";
import { dismissExplanations } from "./refusals.js";
import { RANKS, Row } from "./rows.js";

const { columns, rows: data } = JSON.parse(document.getElementById("grid").textContent);
const body = document.querySelector(".wish-grid tbody");
const rows = data.map((row, index) => new Row(body.rows[index], columns, row));

// The selection's first column holds the names, which link to the full forms.
const stops = rows.map((row) => [row.element.querySelector("a"), ...row.cells]);
for (const [name] of stops) name.tabIndex = -1;
const selection = new CellSelection(body, {
  size: () => ({ rows: rows.length, columns: columns.length + 1 }),
  cellAt: ({ row, column }) => stops[row][column],
  placeOf,
});
selection.select({ row: 0, column: 1 }, { focus: false });

function placeOf(element) {
  const cell = element.closest("th, td");
  return cell && { row: cell.parentElement.sectionRowIndex, column: cell.cellIndex };
}

/** The nurse's row and the wish's column. A name has no column. */
function wishAt(cell) {
  const { row, column } = placeOf(cell);
  return { row: rows[row], column: columns[column - 1] };
}

function showMenu(cell, takeFocus) {
  const { row, column } = wishAt(cell);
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
  selection.move(0, 1);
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
  if (fitting.length === 1) selection.move(0, 1);
  return true;
}

/** Whether the key meant something. */
function press({ key, shiftKey }) {
  const { row, column } = wishAt(selection.focused);
  if (key === "Escape") dismissExplanations();
  else if (!column) return false;
  else if (key === "Enter" || key === " ") showMenu(selection.focused, true);
  else if (key === "Delete" || key === "Backspace") row.enter(column, "");
  else if (key.length !== 1) return false;
  else return (column.ranked ? typeRank : typeAsk)(row, column, key.toLowerCase(), shiftKey);
  return true;
}

body.addEventListener("click", ({ target }) => {
  const cell = target.closest("td");
  if (cell) showMenu(cell, false);
});
body.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  closeMenu();
  if (press(event)) event.preventDefault();
});
