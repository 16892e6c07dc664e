/** The row of buttons above the grid, and the word on whether all is saved. */
import { button, chip, fill } from "../dom.js";

/** With more shifts than this, their buttons show only the letter. */
const SHIFTS_NAMED = 5;

/** Those that are asked about, and those that were refused. */
const unsavedCells = (store) => store.refusals.reduce((sum, { cells }) => sum + cells, store.clashes.length);

function savingText(store) {
  if (store.trouble === "signed-out") return gettext("Not saved: you are signed out. Sign in again in another tab.");
  if (store.trouble) return gettext("Not saved yet: the server does not answer. Keep this page open.");
  const count = unsavedCells(store);
  if (count) return fill(ngettext("%(count)s cell not saved", "%(count)s cells not saved", count), { count });
  if (store.sending) return gettext("Saving…");
  const name = store.changedElsewhereBy;
  return name ? fill(gettext("Updated with changes by %(name)s"), { name }) : gettext("All changes saved");
}

export function connectToolbar(node, view, store, commands, openEditor) {
  const control = (name) => node.querySelector(`[data-command="${name}"]`);
  const saved = node.querySelector("#grid-saved");
  const thenBackToGrid = (act) => () => {
    act();
    view.selection.focus();
  };

  function showPalette() {
    const { inUse, frame } = commands.notation;
    const shifts = inUse.map((shift) =>
      button(
        thenBackToGrid(() => commands.setShifts([shift.key])),
        { title: `${shift.name} ${shift.times}`, "aria-label": shift.name },
        chip(shift),
        inUse.length <= SHIFTS_NAMED ? shift.name : null,
      ),
    );
    const off = button(thenBackToGrid(() => commands.setShifts([])), {}, gettext("Off"));
    node.querySelector("#grid-palette").replaceChildren(...shifts, off);
    control("more").hidden = frame.doubles.length === 0 && frame.levels.length < 2;
  }

  function showState() {
    const pins = commands.pins.length;
    control("pin").textContent = commands.allPinned ? gettext("Unpin") : gettext("Pin");
    control("unpin-all").hidden = pins === 0;
    control("unpin-all").textContent = fill(gettext("Unpin all (%(pins)s)"), { pins });
    control("undo").disabled = store.done.length === 0;
    control("redo").disabled = store.undone.length === 0;
    const text = savingText(store);
    if (saved.textContent !== text) saved.textContent = text;
    saved.classList.toggle("trouble", store.trouble !== null || unsavedCells(store) > 0);
  }

  control("more").addEventListener("click", openEditor);
  control("pin").addEventListener("click", thenBackToGrid(() => commands.togglePins()));
  control("unpin-all").addEventListener("click", thenBackToGrid(() => commands.unpinAll()));
  control("undo").addEventListener("click", () => commands.undo());
  control("redo").addEventListener("click", () => commands.redo());
  view.addEventListener("rebuild", showPalette);
  view.selection.addEventListener("change", showState);
  store.addEventListener("change", showState);
  showPalette();
  showState();
}
