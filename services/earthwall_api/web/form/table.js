// A list of layers, props, stages or points as a table that takes a paste from a spreadsheet.

import { $, button, el, keyed, option } from "../common/dom.js";
import * as draft from "../request/draft.js";
import { isGrid, pasted } from "../request/paste.js";
import { isGiven, isRecord, isWithin, pointerOf, valueAt } from "../request/values.js";
import { control, unitLabel } from "./controls.js";
import { isCommon, view } from "./view.js";

const PASTE_HINT = "Paste cells from a spreadsheet into any row, with or without their headings.";
const FEW_COLUMNS = 4;

/** `nested(field, path)` draws what does not fit in a cell. */
export function table(field, path, nested) {
  const columns = columnsOf(field);
  const cells = columns.filter((column) => column.field.kind !== "table");
  const grid = {
    path,
    label: field.label,
    columns: cells,
    shown: cells.filter((column) => cells.length <= FEW_COLUMNS || isShown(column, path)),
    extras: columns.filter((column) => column.field.kind === "table" || column.field.fields),
    blank: field.item.size ? Array(field.item.size).fill(null) : {},
  };
  const rows = rowsAt(path);
  const hint = el("p.hint", {}, rows.length ? PASTE_HINT : "");
  const heading = ({ label, field }) =>
    el(
      "th",
      { scope: "col", title: field.hint, class: field.number && "number" },
      label,
      el("span.unit", {}, unitLabel(field)),
    );
  const head = el("tr", {}, el("td"), grid.shown.map(heading), el("td"));
  const body = rows.map((_, index) => row(grid, index, hint));
  return [
    rows.length > 0 &&
      el(
        "div.scroller",
        {},
        el("table.cells", { "aria-label": field.label }, el("thead", {}, head), el("tbody", {}, body)),
      ),
    el("div.under-table", {}, addRow(grid), rows.length > 0 && addColumn(grid), hint),
    rows.map((_, index) => hasExtrasOpen(grid, index) && extras(grid, index, nested)),
  ];
}

const rowsAt = (path) => (Array.isArray(draft.get(path)) ? draft.get(path) : []);
const columnKey = (path, column) => pointerOf([...path, "*", ...column.path]);
const isRefused = (path) => Boolean(view.refused) && isWithin(view.refused, pointerOf(path));

/** As in a spreadsheet, what is typed next replaces the cell's value. */
function focus(path) {
  const control = keyed($("fields"), pointerOf(path));
  control?.focus();
  control?.select?.();
}

/** A row's fields, with those of its groups spread out: a prop has the columns "Wale section", "Wale span" and so on. */
function columnsOf({ item, hint }) {
  if (item.size) {
    const names = hint.match(/\[(.+?)\]/)?.[1].split(", ") ?? [];
    return Array.from({ length: item.size }, (_, at) => ({
      path: [at],
      field: item.item,
      label: names[at] ?? `${at}`,
    }));
  }
  const spread = (field) => {
    const column = { path: [field.key], field, label: field.label, common: isCommon(field) };
    if (field.kind !== "group") return [column];
    return field.fields.flatMap(spread).map((inner) => ({
      ...inner,
      path: [field.key, ...inner.path],
      label: `${field.label} ${inner.label.toLowerCase()}`,
      common: column.common && inner.field.required,
    }));
  };
  return item.fields.flatMap(spread);
}

/** No value is ever out of sight. */
function isShown(column, path) {
  const matters = (row, index) => {
    const value = valueAt(row, column.path);
    return isGiven(value) || isRefused([...path, index, ...column.path]);
  };
  return column.common || view.columns.has(columnKey(path, column)) || rowsAt(path).some(matters);
}

function row(grid, index, hint) {
  const cell = (column, at) =>
    el(
      "td",
      {},
      control(column.field, [...grid.path, index, ...column.path], {
        "aria-label": `${column.label}, row ${index + 1}`,
        "aria-description": `${unitLabel(column.field)} ${column.field.hint}`,
        onfocus: () => (hint.textContent = `${column.label}: ${column.field.hint}`),
        onpaste: (event) => paste(event, grid, index, at),
        onkeydown: (event) => stepRows(event, grid, index, column),
      }),
    );
  return el(
    "tr",
    { "data-key": pointerOf([...grid.path, index]), "aria-label": `Row ${index + 1}`, tabindex: -1 },
    el("th", { scope: "row" }, index + 1),
    grid.shown.map(cell),
    el("td.actions", {}, actions(grid, index)),
  );
}

function stepRows(event, { path }, index, column) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step || event.isComposing || !event.target.matches("input:not([list])")) return;
  event.preventDefault();
  focus([...path, index + step, ...column.path]);
}

function paste(event, grid, row, at) {
  const text = event.clipboardData.getData("text/plain");
  if (!isGrid(text)) return;
  event.preventDefault();
  try {
    const target = { ...grid, rows: rowsAt(grid.path), row, shown: grid.shown.slice(at), units: draft.request.units };
    const { rows, filled, message } = pasted(text, target);
    for (const column of filled) view.columns.add(columnKey(grid.path, column));
    draft.replaceAt(grid.path, rows, message);
  } catch (error) {
    view.say(`Nothing was pasted: ${error.message}`, { tone: "fault" });
  }
}

function actions(grid, index) {
  const name = `row ${index + 1}`;
  const action = (sign, title, onclick, more) => button(sign, onclick, { title, "aria-label": title, ...more });
  const splice = (message, next, change) => () => {
    const rows = rowsAt(grid.path);
    const after = rows.toSpliced(...change(rows));
    draft.replaceAt(grid.path, after.length ? after : undefined, `${grid.label}: ${message}.`);
    focus(after.length ? [...grid.path, Math.min(next, after.length - 1), ...grid.shown[0].path] : grid.path);
  };
  const key = extrasKey(grid, index);
  const open = hasExtrasOpen(grid, index);
  const toggle = () => {
    view.opened.set(key, !open);
    view.redraw();
  };
  const raise = splice(`moved ${name} up`, index - 1, (rows) => [index - 1, 2, rows[index], rows[index - 1]]);
  return [
    grid.extras.length > 0 && action("…", `More of ${name}`, toggle, { "data-key": key, "aria-expanded": `${open}` }),
    action("↑", `Move ${name} up`, raise, { disabled: index === 0 }),
    action(
      "+",
      `Repeat ${name}`,
      splice(`repeated ${name}`, index + 1, (rows) => [index, 0, rows[index]]),
    ),
    action(
      "×",
      `Remove ${name}`,
      splice(`removed ${name}`, index, () => [index, 1]),
    ),
  ];
}

function addRow({ path, label, blank, shown }) {
  const add = () => {
    const rows = rowsAt(path);
    draft.replaceAt(path, [...rows, blank], "");
    focus([...path, rows.length, ...shown[0].path]);
  };
  return button("Add row", add, { "aria-label": `Add row to ${label}` });
}

function addColumn({ path, label, columns, shown }) {
  const others = columns.filter((column) => !shown.includes(column));
  const add = ({ target }) => {
    const column = others[target.value];
    view.columns.add(columnKey(path, column));
    view.redraw();
    focus([...path, 0, ...column.path]);
  };
  const options = [option("", "Add column…"), others.map((column, at) => option(at, column.label))];
  return others.length > 0 && el("select", { "aria-label": `Add column to ${label}`, onchange: add }, options);
}

const extrasKey = ({ path }, index) => `${pointerOf([...path, index])} extras`;

function hasExtrasOpen(grid, index) {
  const inner = grid.extras.map(({ path, field }) => ({ field, path: [...grid.path, index, ...path] }));
  const isUsed = ({ field, path }) => (field.fields ? isRecord : isGiven)(draft.get(path));
  const holdsRefusal = (extra) => isUsed(extra) && isRefused(extra.path);
  return inner.some(holdsRefusal) || (view.opened.get(extrasKey(grid, index)) ?? inner.some(isUsed));
}

function extras(grid, index, nested) {
  const name = draft.get([...grid.path, index, "name"]);
  const parts = grid.extras.map(({ path, field, label }) =>
    nested({ ...field, label }, [...grid.path, index, ...path]),
  );
  return el("fieldset.extras", {}, el("legend", {}, `Row ${index + 1}`, name && `: ${name}`), parts);
}
