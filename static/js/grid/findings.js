/** The list of findings below the grid. Each entry jumps to its cells; an unmet wish can ask why. */
import { button, element, fill } from "../dom.js";

const ENTRIES_SHOWN = 100;

function counts({ findings, blank, open_shifts: open }) {
  if (blank) return [element("span", { class: "badge plain" }, gettext("Nothing to check yet"))];
  const broken = findings.filter((finding) => finding.hard && !finding.open_shift).length;
  const unmet = findings.filter((finding) => !finding.hard).length;
  const own = findings.filter((finding) => finding.own_wish && !finding.hard).length;
  const whose = unmet > own && !open ? fill(gettext("%(own)s from nurses, %(ward)s from policies"), { own, ward: unmet - own }) : "";
  const badge = (kind, text, number) => element("span", { class: `badge ${kind}` }, fill(text, { number }));
  // Demand that no shift staffs has no rule that could be broken.
  const noneBroken = document.querySelector("[data-demand-unchecked]")
    ? badge("plain", gettext("Some demand is not checked: see the warning above"))
    : badge("success", gettext("No broken rules"));
  return [
    broken ? badge("broken", ngettext("%(number)s broken rule", "%(number)s broken rules", broken), broken) : noneBroken,
    " ",
    ...(open ? [badge("broken", ngettext("%(number)s open shift", "%(number)s open shifts", open), open), " "] : []),
    unmet
      ? badge("unmet", ngettext("%(number)s unmet wish", "%(number)s unmet wishes", unmet), unmet)
      : badge("success", gettext("No unmet wishes")),
    " ",
    element("span", { class: "small muted" }, whose),
  ];
}

export class FindingsList {
  #findings = null;
  #shown = null;
  #most = ENTRIES_SHOWN;

  constructor(node, jumpTo) {
    this.list = node;
    this.count = document.getElementById("findings-count");
    this.more = document.getElementById("findings-more");
    this.why = document.getElementById("why");
    this.jumpTo = jumpTo;
    this.list.addEventListener("keydown", (event) => this.#step(event));
    this.more.addEventListener("click", () => this.list.classList.toggle("long"));
    new ResizeObserver(() => this.#offerMoreRoom()).observe(this.list);
  }

  show(state) {
    if (state.findings === this.#findings) return;
    this.#findings = state.findings;
    const badges = element("span", {}, ...counts(state));
    // A screen reader reads them out whenever they are replaced.
    if (badges.textContent !== this.count.textContent) this.count.replaceChildren(...badges.childNodes);
    this.#list();
  }

  #list() {
    const findings = this.#findings;
    const shown = JSON.stringify([findings.length, findings.slice(0, this.#most)]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const entries = findings.slice(0, this.#most).map((finding, index) => this.#entry(finding, index ? -1 : 0));
    const hidden = findings.length - entries.length;
    const text = fill(gettext("and %(hidden)s more"), { hidden });
    if (hidden) entries.push(element("li", {}, button(() => this.#listMore(), { tabindex: -1 }, text)));
    this.list.replaceChildren(...entries);
    this.#offerMoreRoom();
  }

  #listMore() {
    const next = this.#most;
    this.#most *= 2;
    this.#list();
    this.#focus(this.list.children[next]);
  }

  #entry(finding, tabindex) {
    const { hard, key, sentence } = finding;
    const jump = button(() => this.jumpTo(finding), { class: hard ? "is-broken" : "is-unmet", tabindex }, sentence);
    if (hard || !this.why) return element("li", {}, jump);
    const asking = { class: "why", form: "why", name: "wish", value: key, tabindex };
    const label = fill(gettext("Why? %(wish)s"), { wish: sentence });
    return element("li", {}, element("button", { ...asking, "aria-label": label }, gettext("Why?")), jump);
  }

  #offerMoreRoom() {
    const long = this.list.classList.contains("long");
    this.more.hidden = !long && this.list.scrollHeight <= this.list.clientHeight;
    this.more.textContent = long ? gettext("Shorter list") : gettext("Longer list");
  }

  /** Tab stops at one entry, and the arrows move between entries. */
  #step(event) {
    const entry = event.target.closest("li");
    const next = { ArrowDown: entry?.nextElementSibling, ArrowUp: entry?.previousElementSibling }[event.key];
    if (!next) return;
    event.preventDefault();
    this.#focus(next);
  }

  #focus(entry) {
    for (const stop of this.list.querySelectorAll('[tabindex="0"]')) stop.tabIndex = -1;
    for (const stop of entry.children) stop.tabIndex = 0;
    entry.lastElementChild.focus();
  }
}
