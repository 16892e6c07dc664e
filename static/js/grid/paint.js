/** Fill a table from a state. Only the elements whose look has changed are touched. */
import { classes, element, fill } from "./dom.js";
import { DAY_OFF, parse } from "./notation.js";

export function paint(table, state) {
  placeFindings(table, state.findings);
  table.node.classList.toggle("comparing", state.compared_with !== null);
  table.frame.rows.forEach((nurse, row) => paintRow(table, state, nurse, row));
  table.frame.demand.forEach((line, index) => paintCover(table, line, index, state.staffed[index]));
  paintOpenShifts(table, state);
}

/** The elements on which a finding shows, the one to jump to first. */
export function targets(table, finding) {
  const cells = finding.cells.map(([nurse, day]) => table.cell(table.rowOf.get(nurse), day));
  const row = table.rows[table.rowOf.get(finding.nurse)];
  const shown = cells.filter(Boolean);
  if (finding.demand_line !== null) shown.push(table.coverCell(finding.demand_line, finding.day));
  if (row && finding.about_hours) shown.push(row.sums[0]);
  if (shown.length) return shown;
  return [row?.name ?? (finding.day === null ? null : table.dayHead(finding.day))].filter(Boolean);
}

function placeFindings(table, findings) {
  const before = table.findings;
  table.findings = new Map();
  for (const finding of findings) {
    for (const node of targets(table, finding)) {
      table.findings.set(node, [...(table.findings.get(node) ?? []), finding]);
    }
  }
  for (const node of new Set([...before.keys(), ...table.findings.keys()])) {
    const here = table.findings.get(node) ?? [];
    const broken = here.some((finding) => finding.hard);
    node.classList.toggle("broken", broken);
    node.classList.toggle("unmet", here.length > 0 && !broken);
    if (node.matches(".cell")) node.ariaInvalid = broken ? "true" : null;
  }
}

/** True where the element has not been painted with this look yet. */
function isStale(table, node, ...look) {
  const key = look.join("|");
  const stale = table.look.get(node) !== key;
  table.look.set(node, key);
  return stale;
}

function paintRow(table, state, nurse, row) {
  const pins = new Set(state.pins[nurse.key]);
  for (const { day } of table.frame.columns) {
    const cell = day < 0 ? nurse.history.at(day) : state.cells[nurse.key][day];
    const other = day < 0 ? cell : (state.compared_with?.[nurse.key][day] ?? cell);
    const node = table.cell(row, day);
    if (cell && isStale(table, node, cell, other, pins.has(day))) {
      paintCell(table, node, nurse, { cell, other, pinned: pins.has(day), day });
    }
  }
  const { node, sums } = table.rows[row];
  node.classList.toggle("own", nurse.key === state.own_row);
  const { hours, nights, weekends } = state.sums[nurse.key];
  if (isStale(table, node, hours, nights, weekends)) {
    const contract = nurse.contract_hours && element("small", {}, `/${nurse.contract_hours}`);
    sums[0].replaceChildren(hours, contract ?? "");
    sums[1].textContent = nights;
    sums[2].textContent = weekends;
  }
}

function paintCell(table, node, nurse, { cell, other, pinned, day }) {
  const { notation } = table;
  const marks = table.marks.get(node) ?? [];
  const parts = parse(cell).map((part, _, all) => {
    const shift = notation.shift(part.shift);
    const level = notation.otherLevel(part, nurse);
    const look = classes({
      [`tone-${shift.tone}`]: true,
      tight: all.length > 1 || level || shift.code.length > 2,
      tiny: all.length > 1 && shift.code.length > 1,
    });
    return element("b", { class: look }, shift.code, level && element("small", {}, level.code));
  });
  const differs = other !== cell && notation.text(other, nurse) !== notation.text(cell, nurse);
  const struck = differs ? element("del", {}, otherText(notation, other, nurse)) : null;
  node.replaceChildren(...[element("div", {}, ...parts), struck].filter(Boolean));
  node.classList.add(...marks.map((mark) => mark.kind));
  node.classList.toggle("pinned", pinned);
  node.classList.toggle("differs", differs);
  node.dataset.cell = cell;
  if (differs) node.dataset.other = other;
  node.ariaLabel = [
    `${nurse.name}, ${table.column(day).label}: ${notation.words(cell, nurse)}`,
    pinned && gettext("pinned"),
  ].filter(Boolean).join(", ");
}

function otherText(notation, cell, nurse) {
  if (cell === DAY_OFF) return gettext("off");
  return notation.text(cell, nurse).replace(/\(.*?\)/g, "↓");
}

function paintCover(table, line, index, staffed) {
  staffed.forEach((count, day) => {
    const node = table.coverCell(index, day);
    if (isStale(table, node, count)) {
      node.replaceChildren(String(count), element("small", {}, `/${line.minimum[day]}`));
      Object.assign(node.dataset, { line: index, coverDay: day, count });
    }
  });
}

/** As in `scheduler/agency/gaps.py`, a missing RN is not counted again as a missing nurse. */
function openOn(demand, staffed, day) {
  const parts = new Map();
  demand.forEach((line, index) => {
    const part = parts.get(line.day_part) ?? { anyone: 0, named: 0 };
    const forAnyone = line.level === null && line.holders === null;
    part[forAnyone ? "anyone" : "named"] += Math.max(0, line.minimum[day] - staffed[index][day]);
    parts.set(line.day_part, part);
  });
  return [...parts.values()].reduce((sum, part) => sum + Math.max(part.anyone, part.named), 0);
}

function paintOpenShifts(table, state) {
  const { columns, demand } = table.frame;
  let count = 0;
  columns.forEach(({ day }, index) => {
    const open = day < 0 || state.blank ? 0 : openOn(demand, state.staffed, day);
    const node = table.open.cells[index];
    count += open;
    if (isStale(table, node, open)) {
      node.textContent = open || "";
      node.classList.toggle("is-open", open > 0);
    }
  });
  if (table.open.node.hidden !== (count === 0)) {
    table.open.node.hidden = count === 0;
    requestAnimationFrame(() => table.fitFoot());
  }
  const link = document.getElementById("grid-open");
  if (!link) return;
  link.textContent = count
    ? fill(ngettext("%(count)s open shift", "%(count)s open shifts", count), { count })
    : gettext("Agency staff");
}
