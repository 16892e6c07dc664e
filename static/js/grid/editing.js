/** The roster page: the grid with all that edits it. */
import { Commands } from "./commands.js";
import { CellEditor } from "./editor.js";
import { listenToKeys } from "./keyboard.js";
import { Store } from "./store.js";
import { connectToolbar } from "./toolbar.js";
import { connectUnsavedPanel } from "./unsaved.js";
import { GridView, initialState } from "./view.js";

const POLL_MS = 4000;

// htmx searches the whole page at this event, and need not search the thousands of cells.
await new Promise((resolve) => window.addEventListener("DOMContentLoaded", resolve));

const tools = document.getElementById("grid-tools");
const hint = document.getElementById("grid-hint");
const jobPanel = document.getElementById("job-panel");
const store = new Store(tools.dataset.url, initialState());
const view = new GridView(store.state);
const commands = new Commands(view, store, showHint);
const editor = new CellEditor(document.getElementById("cell-editor"), view, commands);
let lastSeen = store.confirmed;

/** It goes with the next move or edit. */
function showHint(text) {
  hint.textContent = text;
  hint.hidden = false;
}

function dropHint() {
  hint.hidden = true;
}

/** What was said of the generated roster is no longer true. The line stays, or the grid would jump. */
function outdateOutcome() {
  const outcome = jobPanel.querySelector(".job-outcome.success");
  if (!outcome || (!store.sending && store.state.revision <= Number(outcome.dataset.revision))) return;
  outcome.classList.remove("success");
  outcome.removeAttribute("title");
  outcome.textContent = gettext("Edited since generating. The generated roster is kept under Versions.");
}

/** Generate may have been pressed in another window, or the pins that the panel names changed. */
function updateJobPanel() {
  const { last_job: job, revision } = store.confirmed;
  const newJob = job !== lastSeen.last_job && !jobPanel.querySelector(`[data-job="${job}"]`);
  const oldPins = revision !== lastSeen.revision && jobPanel.querySelector(".dropped-pins");
  lastSeen = store.confirmed;
  if (newJob || oldPins) jobPanel.dispatchEvent(new Event("outdated"));
}

function showState() {
  view.show(store.state);
  document.getElementById("grid-blank").hidden = !store.state.blank;
}

for (const show of [showState, outdateOutcome, updateJobPanel]) store.addEventListener("change", show);
store.addEventListener("edit", dropHint);
view.selection.addEventListener("change", dropHint);
view.selection.addEventListener("activate", () => editor.open());
connectToolbar(tools, view, store, commands, () => editor.open());
connectUnsavedPanel(document.getElementById("grid-unsaved"), view, store);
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
window.addEventListener("beforeunload", (event) => {
  if (store.sending || store.clashes.length > 0) event.preventDefault();
});
