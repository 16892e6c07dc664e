/** The panel beside a cell in which its shift, a double, and the level worked are chosen. */
import { button, chip, element, fill, placeBeside } from "../dom.js";
import { cycleThroughButtons } from "../selection.js";
import { parse } from "./notation.js";

export class CellEditor {
  constructor(node, view, commands) {
    this.node = node;
    this.view = view;
    this.commands = commands;
    cycleThroughButtons(node);
    node.addEventListener("keydown", (event) => event.key === "Escape" && this.close());
    document.addEventListener("mousedown", (event) => {
      if (!node.contains(event.target)) node.hidden = true;
    });
    view.selection.addEventListener("change", () => (node.hidden = true));
  }

  open(focusOn = "[aria-pressed=true]") {
    const { selection } = this.view;
    if (!selection.focused) return;
    const { nurse, day, cell } = this.commands.at(selection.anchor.row, selection.anchor.column);
    const count = selection.places.length;
    const title = count > 1
      ? fill(gettext("%(count)s cells"), { count })
      : `${nurse.name}, ${this.view.table.column(day).label}`;
    const parts = parse(cell);
    this.node.replaceChildren(
      element("p", { id: "cell-editor-title" }, title),
      this.#duties(parts, nurse),
      ...(nurse.levels.length > 1 ? parts.map((part) => this.#levels(part, nurse)) : []),
      button(() => this.close(), { class: "quiet" }, gettext("Done")),
    );
    this.node.hidden = false;
    selection.scrollTo(selection.anchor);
    placeBeside(this.node, selection.focused);
    (this.node.querySelector(focusOn) ?? this.node.querySelector("button")).focus();
  }

  close() {
    this.node.hidden = true;
    this.view.selection.focus();
  }

  #duties(parts, nurse) {
    const { notation } = this.commands;
    const choices = [...notation.inUse.map((shift) => [shift.key]), ...notation.frame.doubles, []];
    const buttons = choices.map((keys) => {
      const shifts = keys.map((key) => notation.shift(key));
      const chosen = keys.length === parts.length && parts.every((part) => keys.includes(part.shift));
      const choose = () => {
        this.commands.setShifts(keys);
        // Where the level is still to be chosen, the panel stays.
        if (keys.length && nurse.levels.length > 1) this.open();
        else this.close();
      };
      const name = shifts.map((shift) => shift.name).join(" + ") || gettext("Off");
      return button(
        choose,
        { "aria-pressed": chosen, "aria-label": name },
        ...shifts.map(chip),
        name,
        shifts.length === 1 ? element("small", {}, shifts[0].times) : null,
      );
    });
    return element("div", { class: "duties" }, ...buttons);
  }

  #levels(part, nurse) {
    const { notation } = this.commands;
    const label = fill(gettext("%(shift)s as"), { shift: notation.shift(part.shift).name });
    const group = `levels-${notation.frame.shifts.indexOf(notation.shift(part.shift))}`;
    const buttons = nurse.levels.map((key) => {
      const choose = () => {
        this.commands.setLevel(part.shift, key);
        this.open(`#${group} [aria-pressed=true]`);
      };
      const { code, name } = notation.level(key);
      return button(choose, { "aria-pressed": key === part.level, title: name }, code);
    });
    const attributes = { id: group, class: "levels", role: "group", "aria-label": label };
    return element("div", attributes, element("span", {}, label), ...buttons);
  }
}
