/** The list of the grid's changes that were not saved, and the word on whether all is. */
import { button, element, fill } from "../dom.js";

const saving = document.getElementById("saving");
const panel = document.getElementById("refusals");
/** By cell. Each has its `line`, and says whether it `canRetry`. */
const refusals = new Map();
let waiting = 0;

function show() {
  const count = refusals.size;
  const unsaved = fill(ngettext("%(count)s change not saved", "%(count)s changes not saved", count), { count });
  saving.textContent = waiting ? gettext("Saving…") : count ? unsaved : gettext("Saved");
  panel.hidden = count === 0;
}

/** Count an edit as on its way with 1, and as answered with -1. */
export function countWaiting(step) {
  waiting += step;
  show();
}

export function forget(cell) {
  refusals.get(cell)?.line.remove();
  if (refusals.delete(cell)) show();
}

/** `retry` is `{label, act}`, where the same change may succeed if it is made again. */
export function refuse(cell, sentence, retry) {
  forget(cell);
  const line = element("p", {}, sentence, " ", retry && button(retry.act, {}, retry.label));
  refusals.set(cell, { line, canRetry: Boolean(retry) });
  panel.firstElementChild.append(line);
  show();
}

/** Those that offer a choice stay, since Escape is also pressed just to close a menu. */
export function dismissExplanations() {
  for (const [cell, { canRetry }] of refusals) if (!canRetry) forget(cell);
}

panel.querySelector("button").addEventListener("click", () => [...refusals.keys()].forEach(forget));
window.addEventListener("beforeunload", (event) => {
  if (waiting || [...refusals.values()].some(({ canRetry }) => canRetry)) event.preventDefault();
});
