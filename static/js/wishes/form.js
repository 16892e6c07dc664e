/** A nurse's wish form: the same every week, copying, and the calendar. */

import { ASKS, chipsOf, choicesFor, inWords } from "./asks.js";
import { openMenu } from "./menu.js";
import { noteChange, send } from "./sending.js";

const form = document.getElementById("wishes");
const same = document.getElementById("same");
const all = (selector) => [...form.querySelectorAll(selector)];
const rankOf = (group) => group.querySelector(":checked").value;
const weeksOf = (group) => all(`#each-week [data-shift="${group.dataset.shift}"]`);
const everyWeek = all("#every-week .ranking");
let unsaved = "unsaved" in form.dataset;
let sending = false;

function changed() {
  unsaved = true;
  noteChange();
}

async function submit(event) {
  if (sending) return event.preventDefault();
  unsaved = false;
  if (!document.getElementById("outcome") || event.submitter?.name) return;
  event.preventDefault();
  const choices = form.querySelector("fieldset");
  sending = choices.inert = true;
  const { errors, reload } = await send(form);
  sending = choices.inert = false;
  unsaved = Boolean(errors);
  if (reload) location.assign(form.action);
}

function setRank(group, rank) {
  group.querySelector(`[value="${rank}"]`).checked = true;
}

function showWeeks() {
  document.getElementById("every-week").hidden = !same.checked;
  document.getElementById("each-week").hidden = same.checked;
  if (!same.checked) return;
  for (const group of everyWeek) {
    const weeks = weeksOf(group);
    const rank = rankOf(weeks[0]);
    for (const each of [group, ...weeks]) setRank(each, rank);
  }
}

function foldWeeksIfAlike() {
  if (!same) return;
  same.checked = everyWeek.every((group) => new Set(weeksOf(group).map(rankOf)).size === 1);
  showWeeks();
}

function copyLastRanks() {
  const ranks = JSON.parse(document.getElementById("last-ranks").textContent);
  for (const group of all(".ranking")) {
    setRank(group, ranks[group.querySelector("input").name] ?? "medium");
  }
  foldWeeksIfAlike();
  document.getElementById("copied").hidden = false;
  changed();
}

function startDay(button) {
  const input = button.nextElementSibling;
  const title = button.dataset.day;
  const tokens = button.dataset.tokens.split(" ");
  const offered = ASKS.filter((ask) => tokens.includes(ask.token));
  const show = () => {
    button.querySelector(".asks").replaceChildren(...chipsOf(input.value));
    button.setAttribute("aria-label", input.value ? `${title}: ${inWords(input.value)}` : title);
  };
  const choose = (answer) => {
    if (answer !== input.value) changed();
    input.value = answer;
    show();
  };
  button.setAttribute("aria-haspopup", "dialog");
  button.addEventListener("click", () => {
    openMenu({ anchor: button, title, choices: choicesFor(input.value, offered), choose });
  });
  show();
}

for (const group of everyWeek) {
  group.addEventListener("change", () => {
    for (const week of weeksOf(group)) setRank(week, rankOf(group));
  });
}
same?.addEventListener("change", showWeeks);
document.getElementById("copy")?.addEventListener("click", copyLastRanks);
form.addEventListener("change", changed);
// Sending only what differs from the default keeps a year-long period below the field limit.
form.addEventListener("formdata", ({ formData }) => {
  for (const [name, value] of [...formData]) {
    if (value === "" || value === "medium") formData.delete(name);
  }
});
form.addEventListener("submit", submit);
window.addEventListener("beforeunload", (event) => (unsaved || sending) && event.preventDefault());
all('.wish-calendar button:not([data-tokens=""])').forEach(startDay);
foldWeeksIfAlike();
