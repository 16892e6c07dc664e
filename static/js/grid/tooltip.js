/** Says, on hover and on focus, what a cell holds and why it is marked. */
import { element, fill, placeBeside } from "../dom.js";

const FINDINGS_SHOWN = 5;

export class Tooltip {
  #anchor = null;

  constructor(node, view) {
    this.node = node;
    this.view = view;
    const follow = (event) => this.show(event.target.closest("td, th"));
    view.node.addEventListener("focusin", follow);
    // Not `pointerover`: that also fires when the grid scrolls under a resting pointer.
    view.node.addEventListener("pointermove", (event) => {
      if (event.buttons) this.show(null);
      else if (event.target.closest("td, th") !== this.#anchor) follow(event);
    });
    view.node.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.show(null);
    });
    view.node.addEventListener("focusout", () => this.show(null));
    // On a phone the page scrolls as well as the grid.
    for (const scroller of [view.node.parentElement, window]) scroller.addEventListener("scroll", () => this.refresh());
    document.addEventListener("keydown", (event) => event.key === "Escape" && this.show(null));
  }

  refresh() {
    this.show(this.#anchor);
  }

  show(anchor) {
    this.#anchor?.removeAttribute("aria-describedby");
    this.#anchor = anchor;
    const lines = anchor?.isConnected && this.#isInSight(anchor) ? this.#lines(anchor) : [];
    this.node.hidden = lines.length === 0;
    if (this.node.hidden) return;
    this.node.replaceChildren(...lines);
    anchor.setAttribute("aria-describedby", this.node.id);
    placeBeside(this.node, anchor);
  }

  #isInSight(anchor) {
    const [cell, shown] = [anchor, this.view.node.parentElement].map((node) => node.getBoundingClientRect());
    const [top, bottom] = [Math.max(shown.top, 0), Math.min(shown.bottom, window.innerHeight)];
    return cell.bottom > top && cell.top < bottom && cell.right > shown.left && cell.left < shown.right;
  }

  #lines(anchor) {
    const { table } = this.view;
    const findings = table.findings.get(anchor) ?? [];
    const shown = findings.slice(0, FINDINGS_SHOWN);
    const isQuoted = (fact) => shown.some(({ sentence }) => sentence.includes(`“${fact}”`));
    const facts = this.#facts(anchor).filter((fact) => !isQuoted(fact));
    if (findings.length + facts.length === 0) return [];
    const hidden = findings.length - FINDINGS_SHOWN;
    if (hidden > 0) facts.push(fill(gettext("and %(hidden)s more"), { hidden }));
    return [
      ...(anchor.matches(".cell") ? [element("p", { class: "title" }, anchor.ariaLabel)] : []),
      ...shown.map(({ hard, sentence }) => element("p", { class: hard ? "is-broken" : "is-unmet" }, sentence)),
      ...facts.map((fact) => element("p", {}, fact)),
    ];
  }

  #facts(anchor) {
    const { table } = this.view;
    const { row, day, other, line, coverDay, count } = anchor.dataset;
    if (line !== undefined) return [coverFact(table, table.frame.demand[line], Number(coverDay), count)];
    if (anchor.matches("th.holiday")) return [table.column(Number(day)).holiday];
    if (anchor.matches("tbody th")) {
      const name = anchor.querySelector("bdi");
      return name.scrollWidth > name.clientWidth ? [name.textContent] : [];
    }
    const facts = (table.marks.get(anchor) ?? []).map((mark) => mark.text);
    if (other) {
      const cell = table.notation.words(other, table.frame.rows[row]);
      facts.push(fill(gettext("The other roster has: %(cell)s"), { cell }));
    }
    return facts;
  }
}

function coverFact(table, line, day, count) {
  const figures = [
    [gettext("%(number)s staffed"), count],
    [gettext("%(number)s needed"), line.minimum[day]],
    [gettext("%(number)s preferred"), line.preferred[day]],
    [gettext("at most %(number)s"), line.maximum[day]],
  ].filter(([, number]) => number !== null);
  const said = figures.map(([text, number]) => fill(text, { number }));
  return `${table.column(day).label}, ${line.label}: ${said.join(", ")}`;
}
