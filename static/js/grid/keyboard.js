/** The keys that edit, and the clipboard. The keys that move are in `../selection.js`. */
import { fill } from "../dom.js";
import { shortcutLetter } from "../selection.js";

/** Letters typed within this time may spell one code, such as "LD". */
const SPELLING_MS = 1000;

export function listenToKeys(view, commands, openEditor) {
  let spelling = null;
  let adding = false;
  view.selection.addEventListener("change", () => ([spelling, adding] = [null, false]));

  function typeLetter(letter, time) {
    const { notation } = commands;
    const continues = spelling && time - spelling.time < SPELLING_MS && notation.typed(spelling.letters + letter);
    const letters = continues ? spelling.letters + letter : letter;
    const shift = notation.typed(letters);
    if (!shift) {
      const codes = notation.inUse.map((known) => known.code).join(", ");
      return commands.tell(fill(gettext("No shift has the letter “%(letter)s”. This ward has %(codes)s."), { letter, codes }));
    }
    const adds = continues ? spelling.adds : adding;
    if (adds) commands.addShift(shift.key, continues ? spelling.shift : null);
    else commands.setShifts([shift.key]);
    [spelling, adding] = [{ letters, time, adds, shift: shift.key }, false];
  }

  const plainKeys = {
    Delete: () => commands.setShifts([]),
    Backspace: () => commands.setShifts([]),
    "-": () => commands.setShifts([]),
    "+": () => (adding = true),
    "*": () => commands.togglePins(),
    Enter: openEditor,
    F2: openEditor,
    " ": openEditor,
  };

  view.node.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (Object.hasOwn(plainKeys, event.key)) {
      [spelling, adding] = [null, false];
      plainKeys[event.key]();
    } else if (/^[\p{L}\p{N}]$/u.test(event.key)) {
      typeLetter(event.key, event.timeStamp);
    } else {
      return;
    }
    event.preventDefault();
  });

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.target.matches("input, textarea")) return;
    const letter = shortcutLetter(event);
    if (letter === "y" || (letter === "z" && event.shiftKey)) commands.redo();
    else if (letter === "z") commands.undo();
    else return;
    event.preventDefault();
  });

  const onClipboard = (name, act) =>
    document.addEventListener(name, (event) => {
      if (!view.node.contains(document.activeElement)) return;
      event.preventDefault();
      act(event.clipboardData);
    });
  onClipboard("copy", (clipboard) => clipboard.setData("text/plain", commands.copy()));
  onClipboard("cut", (clipboard) => {
    clipboard.setData("text/plain", commands.copy());
    commands.setShifts([]);
  });
  onClipboard("paste", (clipboard) => {
    const text = clipboard.getData("text/plain");
    if (text) commands.paste(text);
  });
}
