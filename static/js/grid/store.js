/**
 * The draft as this window knows it: the server's last state, with the edits still on their way.
 *
 * An edit is `{changes: [[nurse, day, before, after]], pins: [{nurse, day, pinned}]}`. Edits are
 * sent one at a time and in order. Fires `change`, and `refusal` with `{text, edit, conflict}`.
 */
import { SignedOut, exchange } from "../http.js";

const RETRY_MS = 3000;

const inverse = ({ changes, pins }) => ({
  changes: changes.map(([nurse, day, before, after]) => [nurse, day, after, before]),
  pins: pins.map((pin) => ({ ...pin, pinned: !pin.pinned })),
});

export class Store extends EventTarget {
  undone = [];
  done = [];
  /** Null, "offline" or "signed-out". */
  trouble = null;
  /** Who made the last change, if it came from another window. */
  changedElsewhereBy = null;
  #queue = [];

  constructor(url, state) {
    super();
    this.url = url;
    this.confirmed = state;
    this.state = state;
  }

  get unsaved() {
    return this.#queue.length > 0;
  }

  apply({ changes = [], pins = [] }) {
    const edit = { changes: changes.filter(([, , before, after]) => before !== after), pins };
    if (edit.changes.length + pins.length === 0) return;
    this.undone = [];
    this.#send(edit, this.done);
  }

  undo() {
    return this.#reverse(this.done, this.undone);
  }

  redo() {
    return this.#reverse(this.undone, this.done);
  }

  /** Fetch the state: always, or only if somebody has changed the draft. */
  async refresh({ always = false } = {}) {
    if (this.unsaved) return;
    const known = this.confirmed;
    const { data } = await exchange(always ? this.url : `${this.url}?seen=${known.revision}`).catch(() => ({}));
    if (!data?.state || this.unsaved || this.confirmed !== known) return;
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

  #reverse(from, to) {
    if (from.length === 0) return null;
    const edit = inverse(from.pop());
    this.#send(edit, to);
    return edit;
  }

  #send(edit, history) {
    history.push(edit);
    this.changedElsewhereBy = null;
    this.#queue.push(edit);
    this.#announce();
    if (this.#queue.length === 1) this.#drain();
  }

  async #drain() {
    while (this.unsaved) {
      const [edit] = this.#queue;
      const answer = await this.#post(edit);
      if (answer) {
        this.#queue.shift();
        this.confirmed = answer.data?.state ?? this.confirmed;
        if (answer.status !== 200) this.#refuse(edit, answer);
      }
      this.#announce();
      // Sending again is safe: the server applies an edit that arrives twice once.
      if (!answer) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** The server's verdict, or null if there is none yet. */
  async #post(edit) {
    try {
      const answer = await exchange(this.url, edit);
      this.trouble = answer.status >= 500 ? "offline" : null;
      return this.trouble ? null : answer;
    } catch (error) {
      this.trouble = error instanceof SignedOut ? "signed-out" : "offline";
      return null;
    }
  }

  #refuse(edit, { status, data }) {
    this.done = this.done.filter((other) => other !== edit);
    this.undone = this.undone.filter((other) => other !== edit);
    const text = data?.refusal ?? gettext("The server refused the change. Reload the page.");
    this.dispatchEvent(new CustomEvent("refusal", { detail: { text, edit, conflict: status === 409 } }));
  }

  #announce() {
    const cells = { ...this.confirmed.cells };
    const pins = { ...this.confirmed.pins };
    for (const edit of this.#queue) {
      for (const [nurse, day, , after] of edit.changes) {
        if (nurse in cells) cells[nurse] = cells[nurse].map((cell, at) => (at === day ? after : cell));
      }
      for (const { nurse, day, pinned } of edit.pins) {
        pins[nurse] = [...(pins[nurse] ?? []).filter((other) => other !== day), ...(pinned ? [day] : [])];
      }
    }
    this.state = { ...this.confirmed, cells, pins };
    this.dispatchEvent(new Event("change"));
  }
}
