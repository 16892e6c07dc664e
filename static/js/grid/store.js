/**
 * The draft as this window knows it: the server's last state, with the edits still on their way.
 *
 * An edit is `{number, steps}`. A step is `{nurse, day, from, to}`, and both of those are
 * `{cell, pinned}`. Edits are sent one at a time and in order. Fires `change`,
 * and before it `edit` if this window made one.
 */
import { SignedOut, exchange } from "../http.js";

const RETRY_MS = 3000;
const WINDOW = crypto.getRandomValues(new Uint32Array(2)).join("-");

const placeKey = ({ nurse, day }) => `${nurse} ${day}`;
const placeKeys = (places = []) => new Set(places.map(([nurse, day]) => placeKey({ nurse, day })));
const same = (one, other) => one.cell === other.cell && one.pinned === other.pinned;
const heldIn = ({ cells, pins }, nurse, day) => ({ cell: cells[nurse][day], pinned: pins[nurse]?.includes(day) ?? false });

/** As `Edit` of `scheduler/rosters/edits.py`. */
function asRequest({ number, steps }) {
  const changes = steps.filter(({ from, to }) => from.cell !== to.cell);
  const pins = steps.filter(({ from, to }) => from.pinned !== to.pinned);
  return {
    window: WINDOW,
    number,
    changes: changes.map(({ nurse, day, from, to }) => [nurse, day, from.cell, to.cell]),
    pins: pins.map(({ nurse, day, to }) => ({ nurse, day, ...to })),
    seen_pins: changes.filter(({ from }) => from.pinned).map(({ nurse, day }) => [nurse, day]),
  };
}

export class Store extends EventTarget {
  undone = [];
  done = [];
  /** Null, "offline" or "signed-out". */
  trouble = null;
  /** Who made the last change, if it came from another window. */
  changedElsewhereBy = null;
  /** Why edits were refused, until the user has read it. */
  refusals = [];
  /** By place, the steps that met someone else's change and wait for the user's answer. */
  #clashes = new Map();
  #queue = [];
  #edits = 0;

  constructor(url, state) {
    super();
    this.url = url;
    this.confirmed = state;
    this.state = state;
  }

  get sending() {
    return this.#queue.length > 0;
  }

  /** Each is `{nurse, day, mine, theirs}`. */
  get clashes() {
    return [...this.#clashes.values()].map(({ nurse, day, to }) => ({ nurse, day, mine: to, theirs: this.at(nurse, day) }));
  }

  /** `{cell, pinned}`, as the grid shows it. */
  at(nurse, day) {
    return heldIn(this.state, nurse, day);
  }

  /** Each target is `{nurse, day}` with a new `cell`, a new `pinned`, or both. */
  apply(targets) {
    const steps = [];
    for (const { nurse, day, ...wanted } of targets) {
      const from = this.at(nurse, day);
      const step = { nurse, day, from, to: { ...from, ...wanted } };
      const clash = this.#clashes.get(placeKey(step));
      // Setting a cell that is asked about answers the question. Pinning it does not.
      if (clash && "cell" in wanted) this.#clashes.delete(placeKey(step));
      else if (clash) clash.to = { ...clash.to, ...wanted };
      if (!same(step.from, step.to)) steps.push(step);
    }
    if (steps.length === 0) return this.#announce();
    this.undone = [];
    this.#send({ number: ++this.#edits, steps }, this.done);
  }

  useMine(clashes) {
    this.apply(clashes.map(({ nurse, day, mine }) => ({ nurse, day, ...mine })));
  }

  keepTheirs(clashes) {
    for (const clash of clashes) this.#clashes.delete(placeKey(clash));
    this.#announce();
  }

  dismissRefusals() {
    this.refusals = [];
    this.#announce();
  }

  /** Returns the steps taken. */
  undo() {
    return this.#reverse(this.done, this.undone);
  }

  redo() {
    return this.#reverse(this.undone, this.done);
  }

  /** Fetch the state: always, or only if somebody has changed the draft or pressed Generate. */
  async refresh({ always = false } = {}) {
    if (this.sending) return;
    const known = this.confirmed;
    const url = always ? this.url : `${this.url}?seen=${known.revision}&job=${known.last_job}`;
    const { data } = await exchange(url).catch(() => ({}));
    if (!data?.state || this.sending || this.confirmed !== known) return;
    if (data.state.revision !== known.revision) this.changedElsewhereBy = data.state.changed_by;
    this.confirmed = data.state;
    this.#announce();
  }

  /** After generating. Edits made to the roster before it cannot be undone on the new one. */
  async refreshWhole() {
    const { revision } = this.confirmed;
    await this.refresh({ always: true });
    if (this.confirmed.revision === revision) return;
    [this.done, this.undone, this.changedElsewhereBy] = [[], [], null];
    this.#announce();
  }

  #reverse(source, target) {
    if (source.length === 0) return [];
    const edit = source.pop();
    const steps = edit.steps.map((step) => ({ ...step, from: step.to, to: step.from }));
    this.#send({ number: ++this.#edits, steps, reverses: edit.number }, target);
    return steps;
  }

  #send(edit, history) {
    history.push(edit);
    this.changedElsewhereBy = null;
    this.#queue.push(edit);
    this.dispatchEvent(new Event("edit"));
    this.#announce();
    if (this.#queue.length === 1) this.#drain();
  }

  async #drain() {
    while (this.sending) {
      const answer = await this.#post(this.#queue[0]);
      if (answer) this.#settle(this.#queue.shift(), answer);
      this.#announce();
      // Sending again is safe: the server knows an edit by its number, and applies it once.
      if (!answer) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** The server's verdict, or null if there is none yet. */
  async #post(edit) {
    try {
      const answer = await exchange(this.url, asRequest(edit));
      this.trouble = answer.status >= 500 ? "offline" : null;
      return this.trouble ? null : answer;
    } catch (error) {
      this.trouble = error instanceof SignedOut ? "signed-out" : "offline";
      return null;
    }
  }

  /** Leaves in the edit only the steps that it made itself, so that Undo takes back no others. */
  #settle(edit, { data }) {
    this.confirmed = data?.state ?? this.confirmed;
    if (data?.clashes) {
      const [clashes, alreadySo] = [placeKeys(data.clashes), placeKeys(data.already_so)];
      this.#ask(edit.steps.filter((step) => clashes.has(placeKey(step))));
      for (const each of [edit, ...this.#queue.filter((later) => later.reverses === edit.number)]) {
        each.steps = each.steps.filter((step) => !clashes.has(placeKey(step)) && !alreadySo.has(placeKey(step)));
      }
    } else {
      this.#refuse(edit, data?.refusal ?? gettext("The server refused the change. Reload the page."));
    }
    const hasSteps = ({ steps }) => steps.length > 0;
    [this.done, this.undone, this.#queue] = [this.done, this.undone, this.#queue].map((edits) => edits.filter(hasSteps));
  }

  /** Later steps on the same cells were made on top of these, so they join the question unsent. */
  #ask(steps) {
    const asked = new Map(steps.map((step) => [placeKey(step), { ...step }]));
    for (const later of this.#queue) {
      for (const step of later.steps) {
        if (asked.has(placeKey(step))) asked.get(placeKey(step)).to = step.to;
      }
      later.steps = later.steps.filter((step) => !asked.has(placeKey(step)));
    }
    for (const [key, step] of asked) {
      if (!same(step.from, step.to)) this.#clashes.set(key, step);
    }
  }

  /** If a nurse has left the roster meanwhile, the others' cells are sent again without hers. */
  #refuse(edit, reason) {
    const others = edit.steps.filter(({ nurse }) => nurse in this.confirmed.cells);
    const kept = others.length < edit.steps.length ? others : [];
    this.refusals.push({ reason, cells: edit.steps.length - kept.length });
    edit.steps = kept;
    this.#queue.unshift(edit);
  }

  #announce() {
    const { confirmed } = this;
    const [cells, pins] = [{ ...confirmed.cells }, { ...confirmed.pins }];
    for (const { nurse, day, from, to } of this.#queue.flatMap((edit) => edit.steps)) {
      if (!(nurse in cells)) continue;
      if (cells[nurse] === confirmed.cells[nurse]) cells[nurse] = [...cells[nurse]];
      if (from.cell !== to.cell) cells[nurse][day] = to.cell;
      if (from.pinned === to.pinned) continue;
      pins[nurse] = [...(pins[nurse] ?? []).filter((other) => other !== day), ...(to.pinned ? [day] : [])];
    }
    this.state = { ...confirmed, cells, pins };
    for (const [key, { nurse, day, to }] of this.#clashes) {
      if (!(nurse in cells) || same(heldIn(confirmed, nurse, day), to)) this.#clashes.delete(key);
    }
    this.dispatchEvent(new Event("change"));
  }
}
