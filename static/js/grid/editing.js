/** The roster page: the grid with all that edits it. */
import { Commands } from "./commands.js";
import { button, element, fill } from "./dom.js";
import { CellEditor } from "./editor.js";
import { listenToKeys } from "./keyboard.js";
import { Store } from "./store.js";
import { connectToolbar } from "./toolbar.js";
import { GridView, initialState } from "./view.js";

const POLL_MS = 4000;

// htmx searches the whole page at this event, and need not search the thousands of cells.
await new Promise((resolve) => window.addEventListener("DOMContentLoaded", resolve));

const tools = document.getElementById("grid-tools");
const notice = document.getElementById("grid-refusal");
const store = new Store(tools.dataset.url, initialState());
const view = new GridView(store.state);
const commands = new Commands(view, store, tell);
const editor = new CellEditor(document.getElementById("cell-editor"), view, commands);

/** Show a message. One about a lost edit stays until it is answered; others go with the next move. */
function tell(text, choices = null) {
  if (!choices && !notice.hidden && "lasting" in notice.dataset) return;
  const answer = ([label, act]) =>
    button(() => {
      notice.hidden = true;
      act?.();
      view.selection.focus();
    }, {}, label);
  notice.replaceChildren(element("span", {}, text), ...(choices ?? []).map(answer));
  notice.toggleAttribute("data-lasting", choices !== null);
  notice.hidden = false;
}

function dropHint() {
  if (!("lasting" in notice.dataset)) notice.hidden = true;
}

/** What was said of the generated roster is no longer true. The line stays, or the grid would jump. */
function outdateOutcome() {
  const outcome = document.querySelector("#job-panel .job-outcome.success");
  if (!outcome) return;
  outcome.classList.remove("success");
  outcome.removeAttribute("title");
  outcome.textContent = gettext("Edited since generating. The generated roster is kept under Versions.");
}

function showState() {
  view.show(store.state);
  document.getElementById("grid-blank").hidden = !store.state.blank;
}

store.addEventListener("change", showState);
store.addEventListener("change", () => {
  if (!store.unsaved) return;
  dropHint();
  outdateOutcome();
});
store.addEventListener("refusal", ({ detail: { text, edit, conflict } }) => {
  const choices = conflict
    ? [[gettext("Keep theirs")], [gettext("Use mine"), () => commands.insist(edit)]]
    : [[gettext("Close")]];
  tell(fill(gettext("%(reason)s Your change was not saved."), { reason: text }), choices);
});
view.selection.addEventListener("change", dropHint);
view.selection.addEventListener("activate", () => editor.open());
connectToolbar(tools, view, store, commands, () => editor.open());
listenToKeys(view, commands, () => editor.open());
showState();

setInterval(() => document.hidden || store.refresh(), POLL_MS);
// The ward's rules may have been edited in another tab, which no revision of the draft shows.
document.addEventListener("visibilitychange", () => document.hidden || store.refresh({ always: true }));
window.addEventListener("pageshow", () => performance.getEntriesByType("navigation")[0]?.type === "back_forward" && store.refresh({ always: true }));
document.body.addEventListener("roster-changed", async () => {
  view.node.ariaBusy = "true";
  await store.refreshWhole();
  view.node.ariaBusy = null;
});
window.addEventListener("beforeunload", (event) => store.unsaved && event.preventDefault());
