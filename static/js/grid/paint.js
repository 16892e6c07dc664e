/** Fill a table from a state. Only the elements whose look has changed are touched. */
import { classes, element, fill } from "../dom.js";
import { DAY_OFF, parse } from "./notation.js";

/** As many as fit side by side in a day's column, such as "14/12". */
const COVER_CHARACTERS = 5;

export function paint(table, state, mostRows) {
  placeFindings(table, state.findings);
  table.node.classList.toggle("comparing", state.compared_with !== null);
  table.frame.rows.slice(0, mostRows).forEach((nurse, row) => paintRow(table, state, nurse, row));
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
  if (findings === table.placed) return;
  const before = table.findings;
  [table.placed, table.findings] = [findings, new Map()];
  for (const finding of findings) {
    for (const node of targets(table, finding)) {
      if (!table.findings.has(node)) table.findings.set(node, []);
      table.findings.get(node).push(finding);
    }
  }
  for (const node of new Set([...before.keys(), ...table.findings.keys()])) {
    const [was, is] = [verdict(before.get(node)), verdict(table.findings.get(node))];
    if (was === is) continue;
    if (was) node.classList.remove(was);
    if (is) node.classList.add(is);
    if (node.matches(".cell")) node.ariaInvalid = is === "broken" ? "true" : null;
  }
}

const verdict = (findings) => findings && (findings.some((finding) => finding.hard) ? "broken" : "unmet");

/** True where the element has not been painted with this look yet. */
function isStale(table, node, ...look) {
  const key = look.join("|");
  const stale = table.look.get(node) !== key;
  table.look.set(node, key);
  return stale;
}

function paintRow(table, state, nurse, row) {
  const { node, name, sums } = table.rows[row];
  const [line, others, pins] = [state.cells[nurse.key], state.compared_with?.[nurse.key], state.pins[nurse.key]];
  if (isStale(table, node, line, others, pins)) {
    node.classList.remove("unpainted");
    for (const { day } of table.frame.columns) {
      const cell = day < 0 ? nurse.history.at(day) : line[day];
      const [other, pinned] = [others?.[day] ?? cell, pins?.includes(day) ?? false];
      if (cell && isStale(table, table.cell(row, day), cell, other, pinned)) {
        paintCell(table, table.cell(row, day), nurse, { cell, other, pinned, day });
      }
    }
  }
  node.classList.toggle("own", nurse.key === state.own_row);
  const { hours, nights, weekends } = state.sums[nurse.key];
  if (isStale(table, name, hours, nights, weekends)) {
    const contract = nurse.contract_hours && element("small", {}, `/${nurse.contract_hours}`);
    sums[0].replaceChildren(hours, contract ?? "");
    sums[1].textContent = nights;
    sums[2].textContent = weekends;
  }
}

function paintCell(table, node, nurse, { cell, other, pinned, day }) {
  const { notation, drawings } = table;
  const key = `${cell}|${nurse.level}`;
  if (!drawings.has(key)) drawings.set(key, { parts: drawParts(notation, cell, nurse), words: notation.words(cell, nurse) });
  const { parts, words } = drawings.get(key);
  node.replaceChildren(...parts.map((part) => part.cloneNode(true)));
  const differs = other !== cell && notation.text(other, nurse) !== notation.text(cell, nurse);
  if (differs) {
    // A day off that differs has an empty frame.
    if (parts.length === 0) node.append(element("b"));
    node.append(element("del", {}, otherText(notation, other, nurse)));
    node.dataset.other = other;
  }
  for (const mark of table.marks.get(node) ?? []) node.classList.add(mark.kind);
  node.classList.toggle("pinned", pinned);
  node.classList.toggle("differs", differs);
  node.setAttribute("data-cell", cell);
  const label = `${nurse.name}, ${table.column(day).label}: ${words}`;
  node.ariaLabel = pinned ? `${label}, ${gettext("pinned")}` : label;
}

function drawParts(notation, cell, nurse) {
  return parse(cell).map((part, _, all) => {
    const shift = notation.shift(part.shift);
    const level = notation.otherLevel(part, nurse);
    const look = classes({
      [`tone-${shift.tone}`]: true,
      tight: all.length > 1 || level || shift.code.length > 2,
      tiny: all.length > 1 && shift.code.length > 1,
    });
    return element("b", { class: look }, shift.code, level && element("small", {}, level.code));
  });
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
      node.classList.toggle("stacked", node.textContent.length > COVER_CHARACTERS);
      Object.assign(node.dataset, { line: index, coverDay: day, count });
    }
  });
}

/** As in `scheduler/rosters/open_shifts.py`, a missing RN is not counted again as a missing nurse. */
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
