/** A page that shows a roster without editing it. */
import { chip, element } from "../dom.js";
import { GridView, initialState } from "./view.js";

const view = new GridView(initialState());
view.node.ariaReadOnly = "true";
const { rows, rowOf } = view.table;
rows[rowOf.get(view.state.own_row)]?.node.scrollIntoView({ block: "nearest" });
document
  .getElementById("grid-legend")
  ?.append(...view.table.notation.inUse.map((shift) => element("span", {}, chip(shift), `${shift.name} ${shift.times}`)));
