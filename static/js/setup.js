/** The set-up pages work without this; it saves typing, and keeps typing from being lost. */

/** Saves a changed form on the way to another page, and asks first where that cannot be done. */
function guardChanges(forms) {
  const changed = new Set(forms.filter((form) => form.querySelector(".errorlist, .note.error")));
  for (const form of forms) {
    form.addEventListener("input", ({ target }) => target.name && changed.add(form));
    form.addEventListener("submit", () => changed.delete(form));
  }
  document.addEventListener("click", (event) => {
    const link = event.target.closest(".steps a");
    const [form] = changed;
    if (!link || !form || event.ctrlKey || event.metaKey) return;
    if (form.querySelector("textarea")?.value.trim() === "") {
      changed.delete(form);
      return;
    }
    event.preventDefault();
    const then = Object.assign(document.createElement("input"), { type: "hidden", name: "then", value: link.pathname });
    form.append(then);
    form.requestSubmit();
    then.remove();
  });
  addEventListener("beforeunload", (event) => changed.size && event.preventDefault());
}

/** A change in one ticked row is made in all of them. Shift-click ticks a run of rows. */
function editTogether(form) {
  const ticks = [...form.querySelectorAll("[data-tick]")];
  const all = form.querySelector("[data-tick-all]");
  const status = form.querySelector("[data-ticked]");
  const hint = status.textContent;
  const ticked = () => ticks.filter((tick) => tick.checked);
  let last = null;

  form.addEventListener("click", ({ target, shiftKey }) => {
    const place = ticks.indexOf(target);
    if (place < 0 && target !== all) return;
    const run = shiftKey && last !== null ? ticks.slice(Math.min(last, place), Math.max(last, place) + 1) : [];
    for (const tick of target === all ? ticks : run) tick.checked = target.checked;
    last = place < 0 ? null : place;
    const count = ticked().length;
    all.checked = count === ticks.length;
    all.indeterminate = count > 0 && !all.checked;
    const together = ngettext("%s nurse is ticked.", "%s nurses are ticked. A change to one is made to them all.", count);
    status.textContent = count ? interpolate(together, [count]) : hint;
  });

  form.addEventListener("input", ({ target }) => {
    const { column } = target.dataset;
    const row = target.closest("tr");
    if (!column || !row.querySelector("[data-tick]").checked) return;
    // A contract's number means nothing without its unit.
    for (const name of ["contract", "unit"].includes(column) ? ["contract", "unit"] : [column]) {
      const source = row.querySelector(`[data-column="${name}"]`);
      const property = source.type === "checkbox" ? "checked" : "value";
      for (const tick of ticked()) {
        const cell = tick.closest("tr").querySelector(`[data-column="${name}"]`);
        if (cell !== source) cell[property] = source[property];
      }
    }
  });
}

/** As `Figures.over` in wards/demand.py, with null for an empty figure. */
function over([least, preferred, most], [usualLeast, usualPreferred, usualMost]) {
  least ??= Math.min(usualLeast, most ?? Infinity);
  most ??= usualMost === null ? null : Math.max(usualMost, least, preferred ?? 0);
  preferred ??= usualPreferred;
  return [least, preferred === null ? null : Math.max(least, Math.min(preferred, most ?? Infinity)), most];
}

/** Keeps the grey, inherited numbers in step with what is typed. */
function showInherited(line) {
  const cells = (when) => [...line.querySelectorAll(`[data-when="${when}"]`)];
  const typed = (when) => cells(when).map(({ value }) => (/^\d+$/.test(value.trim()) ? Number(value) : null));
  const show = (when, needs) =>
    cells(when).forEach((cell, measure) => {
      const figures = new Set(needs.map((need) => need[measure]));
      const span = figures.has(null) ? gettext("varies") : `${Math.min(...figures)}–${Math.max(...figures)}`;
      cell.placeholder = figures.size > 1 ? span : ([...figures][0] ?? "");
    });
  line.addEventListener("input", () => {
    const usual = over(typed("always"), [0, null, null]);
    const week = [0, 1, 2, 3, 4, 5, 6].map((weekday) => over(typed(weekday), usual));
    week.forEach((need, weekday) => show(weekday, [need]));
    show("holidays", week.map((need) => over(typed("holidays"), need)));
  });
}

function chooseOwnTimeZone(select) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  if ([...select.options].some((option) => option.value === timeZone)) select.value = timeZone;
}

guardChanges([...document.querySelectorAll("form[data-guard]")]);
document.querySelectorAll("[data-staff-table]").forEach(editTogether);
document.querySelectorAll("[data-line]").forEach(showInherited);
document.querySelectorAll("select[data-from-browser]").forEach(chooseOwnTimeZone);
document.querySelector("[aria-invalid=true]")?.focus();
