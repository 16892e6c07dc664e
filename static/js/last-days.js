/** The table of last days: arrow keys, pasting from a spreadsheet, and sending it as one field. */
import { datedStart, folded, isLeave, leftOutNote, readBlock } from "./clipboard.js";
import { fill } from "./dom.js";
import { FieldSelection } from "./selection.js";

const form = document.getElementById("last-days");
const rows = [...document.querySelectorAll(".last-days tbody tr")];
const inputsOf = (row) => [...row.querySelectorAll("input")];
const tones = new Map(
  [...document.querySelectorAll("[data-code]")].map(({ dataset }) => [folded(dataset.code), dataset.tone]),
);

function paint(input) {
  const tone = tones.get(folded(input.value.split("+")[0]));
  input.className = tone === undefined ? "" : `tone-${tone}`;
}

/** The arrows pass over the rows that come from a published roster, which have no fields. */
function listenToArrows(body) {
  const fields = rows.map(inputsOf).filter((inputs) => inputs.length > 0);
  const places = new Map(fields.flatMap((inputs, row) => inputs.map((input, column) => [input, { row, column }])));
  new FieldSelection(body, {
    size: () => ({ rows: fields.length, columns: fields[0].length }),
    cellAt: ({ row, column }) => fields[row][column],
    placeOf: (input) => places.get(input),
  });
}

const isShift = (text) => text.split("+").every((part) => tones.has(folded(part.replace(/\(.*\)/, ""))));

/** A line goes to the nurse it names, or else down from the row pasted into. */
function paste(event) {
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\r\n]/.test(text.replace(/(\r\n|\r|\n)$/, ""))) return;
  event.preventDefault();
  const origin = event.target.closest("tr");
  const left = inputsOf(origin).indexOf(event.target);
  const nurses = rows.map((row) => ({ row, id: row.dataset.nurse, name: row.cells[0].textContent }));
  // The block may be a roster of any length.
  const block = readBlock(text, { nurses, levels: JSON.parse(form.dataset.levels), days: Infinity, isShift });
  const placed = block.lines.map(({ nurse, texts }, index) => ({ row: nurse?.row ?? rows[rows.indexOf(origin) + index], texts }));
  const numbers = [...form.querySelectorAll("[data-number]")].map(({ dataset }) => Number(dataset.number));
  const byDates = datedStart(block, numbers, left);
  // Without dates, a block that is too wide, such as a whole month, is taken to end on the last day.
  const start = byDates ?? Math.min(left, numbers.length - block.width);
  const taken = placed.filter(({ row }) => row?.dataset.nurse);
  for (const { row, texts } of taken) {
    inputsOf(row).forEach((input, column) => {
      const word = texts[column - start];
      if (word === undefined) return;
      input.value = isLeave(word) && !isShift(word) ? "-" : word;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }
  const outside = Math.max(0, -start) + Math.max(0, start + block.width - numbers.length);
  report([
    byDates !== null && gettext("The columns went under the dates in their heading."),
    byDates === null && start < left && gettext("The block was too wide, so its last column went under the last day."),
    outsideNote(outside),
    leftOutNote(block),
    unplacedNote(placed.length - taken.length),
  ]);
}

function outsideNote(count) {
  const text = ngettext(
    "%(count)s column lies outside this table and was left out.",
    "%(count)s columns lie outside this table and were left out.",
    count,
  );
  return count ? fill(text, { count }) : "";
}

function unplacedNote(count) {
  const text = ngettext(
    "%(count)s row was left out: it fell below the table, or on days from a published roster.",
    "%(count)s rows were left out: they fell below the table, or on days from a published roster.",
    count,
  );
  return count ? fill(text, { count }) : "";
}

function report(sentences) {
  const notes = sentences.filter(Boolean);
  const note = document.getElementById("pasted");
  note.textContent = notes.join(" ");
  note.hidden = !notes.length;
}

function askFirst(event) {
  event.preventDefault();
}

function pack() {
  window.removeEventListener("beforeunload", askFirst);
  const entries = rows
    .filter((row) => row.dataset.nurse)
    .map((row) => [
      row.dataset.nurse,
      { seen: JSON.parse(row.dataset.seen), texts: inputsOf(row).map((input) => input.value) },
    ]);
  form.elements.rows.value = JSON.stringify(Object.fromEntries(entries));
}

if (form) {
  const body = form.querySelector("tbody");
  const inCell = (handle) => (event) => event.target.matches("input") && handle(event);
  listenToArrows(body);
  body.addEventListener("paste", inCell(paste));
  body.addEventListener("focusin", inCell(({ target }) => target.select()));
  body.addEventListener("input", ({ target }) => {
    target.removeAttribute("aria-invalid");
    paint(target);
    window.addEventListener("beforeunload", askFirst);
  });
  form.addEventListener("submit", pack);
  rows.flatMap(inputsOf).forEach(paint);
  // The latest days matter most, and on a phone only a few columns fit.
  const scroller = form.querySelector(".scroll");
  scroller.scrollLeft = scroller.scrollWidth * (document.dir === "rtl" ? -1 : 1);
  const refused = form.querySelector("[aria-invalid]");
  refused?.focus();
  // What was typed is back on the page, and still unsaved.
  if (refused) window.addEventListener("beforeunload", askFirst);
}
