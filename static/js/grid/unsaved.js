/** The panel that asks about cells changed by two people, and tells of edits that were refused. */
import { button, element, fill } from "../dom.js";

/** The rest are counted, and marked in the grid like these. */
const CLASHES_LISTED = 100;

export function connectUnsavedPanel(node, view, store) {
  let shown = null;
  let marked = [];

  const answer = (act, attributes, label) =>
    button(() => {
      act();
      // The button is gone by now.
      if (node.hidden) view.selection.focus();
      else node.querySelector("button").focus();
    }, attributes, label);

  function describe({ nurse: key, day, mine, theirs }) {
    const { frame, notation, rowOf } = view.table;
    const nurse = frame.rows[rowOf.get(key)];
    const words = ({ cell, pinned }) => notation.words(cell, nurse) + (pinned ? `, ${gettext("pinned")}` : "");
    return { place: `${nurse.name}, ${view.table.column(day).label}`, mine: words(mine), theirs: words(theirs) };
  }

  function clashLine(clash, alone) {
    const words = describe(clash);
    const sentence = fill(gettext("%(place)s was changed to “%(theirs)s”. Yours: “%(mine)s”."), words);
    const one = (act, label) => answer(act, { "aria-label": `${label}: ${words.place}` }, label);
    const choices = alone
      ? []
      : [one(() => store.keepTheirs([clash]), gettext("Theirs")), one(() => store.useMine([clash]), gettext("Mine"))];
    return element("li", {}, element("bdi", {}, sentence), ...choices);
  }

  function question(clashes) {
    const count = clashes.length;
    if (count === 0) return [];
    const title = ngettext(
      "%(count)s cell is not saved: someone else changed it while you were editing.",
      "%(count)s cells are not saved: someone else changed them while you were editing.",
      count,
    );
    const lines = clashes.slice(0, CLASHES_LISTED).map((clash) => clashLine(clash, count === 1));
    const more = count - lines.length;
    if (more) lines.push(element("li", {}, fill(gettext("And %(more)s more, outlined in the grid."), { more })));
    const labels = count === 1
      ? [gettext("Keep theirs"), gettext("Use mine")]
      : [gettext("Keep theirs for all %(count)s"), gettext("Use mine for all %(count)s")].map((text) => fill(text, { count }));
    return [
      element("p", {}, element("strong", {}, fill(title, { count }))),
      element("ul", {}, ...lines),
      element(
        "p",
        { class: "actions" },
        answer(() => store.keepTheirs(clashes), {}, labels[0]),
        answer(() => store.useMine(clashes), {}, labels[1]),
      ),
    ];
  }

  function refusalLines(refusals) {
    if (refusals.length === 0) return [];
    const line = ({ reason, cells }) =>
      fill(ngettext("%(reason)s %(cells)s cell was not saved.", "%(reason)s %(cells)s cells were not saved.", cells), { reason, cells });
    return [
      element("ul", {}, ...refusals.map((refusal) => element("li", {}, line(refusal)))),
      element("p", { class: "actions" }, answer(() => store.dismissRefusals(), {}, gettext("Close"))),
    ];
  }

  store.addEventListener("change", () => {
    const { clashes, refusals } = store;
    for (const cell of marked) cell.classList.remove("clashing");
    marked = clashes.map(({ nurse, day }) => view.table.cell(view.table.rowOf.get(nurse), day));
    for (const cell of marked) cell.classList.add("clashing");
    // Building it anew would take the focus from its buttons, and have it read out again.
    const content = JSON.stringify([clashes, refusals]);
    if (content === shown) return;
    shown = content;
    node.replaceChildren(...question(clashes), ...refusalLines(refusals));
    node.hidden = !node.hasChildNodes();
  });
}
