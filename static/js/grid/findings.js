/** The list of findings below the grid. Each entry jumps to its cells. */
import { button, element, fill } from "./dom.js";

const ENTRIES_SHOWN = 300;

function counts({ findings, blank }) {
  if (blank) return [element("span", { class: "badge plain" }, gettext("Nothing to check yet"))];
  const broken = findings.filter((finding) => finding.hard).length;
  const unmet = findings.length - broken;
  const own = findings.filter((finding) => finding.own_wish && !finding.hard).length;
  const whose = unmet ? fill(gettext("%(own)s from nurses, %(ward)s from policies"), { own, ward: unmet - own }) : "";
  const badge = (kind, text, number) => element("span", { class: `badge ${kind}` }, fill(text, { number }));
  return [
    broken
      ? badge("broken", ngettext("%(number)s broken rule", "%(number)s broken rules", broken), broken)
      : badge("success", gettext("No broken rules")),
    " ",
    unmet
      ? badge("unmet", ngettext("%(number)s unmet wish", "%(number)s unmet wishes", unmet), unmet)
      : badge("success", gettext("No unmet wishes")),
    " ",
    element("span", { class: "small muted" }, whose),
  ];
}

export class FindingsList {
  #shown = null;

  constructor(node, jumpTo) {
    this.list = node;
    this.count = document.getElementById("findings-count");
    this.more = document.getElementById("findings-more");
    this.jumpTo = jumpTo;
    this.list.addEventListener("keydown", (event) => this.#step(event));
    this.more.addEventListener("click", () => this.list.classList.toggle("long"));
    new ResizeObserver(() => this.#offerMoreRoom()).observe(this.list);
  }

  show(state) {
    const shown = JSON.stringify([state.blank, state.findings]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.count.replaceChildren(...counts(state));
    const entries = state.findings.slice(0, ENTRIES_SHOWN).map((finding, index) => {
      const attributes = { class: finding.hard ? "is-broken" : "is-unmet", tabindex: index ? -1 : 0 };
      return element("li", {}, button(() => this.jumpTo(finding), attributes, finding.sentence));
    });
    const hidden = state.findings.length - entries.length;
    if (hidden) entries.push(element("li", {}, fill(gettext("and %(hidden)s more"), { hidden })));
    this.list.replaceChildren(...entries);
    this.#offerMoreRoom();
  }

  #offerMoreRoom() {
    const long = this.list.classList.contains("long");
    this.more.hidden = !long && this.list.scrollHeight <= this.list.clientHeight;
    this.more.textContent = long ? gettext("Shorter list") : gettext("Longer list");
  }

  /** The list is one stop for Tab, and the arrows move within it. */
  #step(event) {
    const entry = event.target.closest("li");
    const next = { ArrowDown: entry?.nextElementSibling, ArrowUp: entry?.previousElementSibling }[event.key];
    const target = next?.querySelector("button");
    if (!target) return;
    event.preventDefault();
    event.target.tabIndex = -1;
    target.tabIndex = 0;
    target.focus();
  }
}
