// A batch's summary: sorted and filtered as a whole, and shown a page at a time.

import { $, button, el, fill, option, refill, scroller } from "../common/dom.js";
import { counted, figure, unitOf, utilisation, words } from "../common/format.js";
import { DIMENSIONS } from "../constants.js";

const PAGE = 100;
const VERDICTS = ["pass", "review", "fail", "refused"];
const collator = new Intl.Collator(undefined, { numeric: true });

const remarks = (row) =>
  row.error ??
  [
    row.verdict === "fail" && `Fails: ${row.failed_checks}.`,
    row.review,
    row.warnings && `Warnings: ${row.warnings}.`,
  ].filter(Boolean).join(" ");

/** A quantity sorts by its size, whatever each row's units. */
const quantity = (key, dimension) => ({
  key,
  dimension,
  number: true,
  order: (row) => row[key] && row[key] * DIMENSIONS[dimension].factor[row.units],
  show: (row, mixed) => row[key] !== undefined && [figure(row[key]), mixed && ` ${unitOf(dimension, row.units)}`],
});

const columnsFor = (batch) => [
  { key: "index", label: "#", number: true },
  {
    key: "name",
    always: true,
    show: ({ index, name, error }) =>
      !error && el("a", { href: `#/batches/${batch}/${index}`, "data-key": `row ${index}` }, name ?? `Design ${index}`),
  },
  {
    key: "verdict",
    order: (row) => VERDICTS.indexOf(row.verdict),
    show: ({ verdict }) => el(`span.badge.${verdict}`, {}, words(verdict)),
  },
  { key: "utilisation", number: true, show: (row) => row.utilisation !== undefined && utilisation(row.utilisation) },
  { key: "governing", show: (row) => row.governing && [words(row.governing), el("span.unit", {}, row.case)] },
  { key: "section" },
  quantity("length", "length"),
  quantity("moment", "moment_per_length"),
  quantity("deflection", "deflection"),
  quantity("height", "length"),
  quantity("base_width", "length"),
  quantity("steel_weight", "force_per_length"),
  quantity("concrete_volume", "volume_per_length"),
  { key: "sizing" },
  { key: "remarks", always: true, order: remarks, show: (row) => el("p.remarks", {}, remarks(row)) },
];

/** Takes over the summary's card for one batch. Rows are added as they come. */
export function summaryTable(batch) {
  const state = { rows: [], keys: new Set(), systems: new Set(), text: "", verdict: "", sort: "index", sign: 1, page: 0 };
  const columns = columnsFor(batch);
  const table = el("table.data");
  const pager = el("div.buttons");
  const update = (changes) => {
    Object.assign(state, changes);
    const rows = selected(state, columns);
    const shown = columns.filter(({ key, always }) => always || state.keys.has(key));
    const page = rows.slice(state.page * PAGE, (state.page + 1) * PAGE);
    const head = el("tr", {}, shown.map((column) => heading(column, state, update)));
    refill(table, el("thead", {}, head), el("tbody", {}, page.map((row) => tableRow(row, shown, state.systems.size > 1))));
    refill(pager, paging(rows.length, state.page, update));
  };
  fill($("summary"), el("div.lead", {}, filters(update), pager), scroller("Designs", table));
  return {
    nextIndex: () => (state.rows.at(-1)?.index ?? -1) + 1,
    add(rows) {
      if (!rows.length) return;
      for (const row of rows) {
        state.rows.push(row);
        for (const key in row) state.keys.add(key);
        if (row.units) state.systems.add(row.units);
      }
      update({});
      $("summary").hidden = false;
    },
  };
}

const searchable = (text) => text.normalize("NFKC").toLowerCase().replaceAll("_", " ");

function selected({ rows, text, verdict, sort, sign }, columns) {
  const wanted = searchable(text).split(/\s+/).filter(Boolean);
  const mentionsAll = (row) => {
    const told = searchable(Object.values(row).filter((value) => typeof value === "string").join(" "));
    return wanted.every((word) => told.includes(word));
  };
  const order = columns.find(({ key }) => key === sort).order ?? ((row) => row[sort]);
  const compare = (a, b) => {
    if (a === undefined || b === undefined) return (a === undefined) - (b === undefined); // gaps go last either way
    return sign * (typeof a === "number" ? a - b : collator.compare(a, b));
  };
  return rows
    .filter((row) => (!verdict || row.verdict === verdict) && (!wanted.length || mentionsAll(row)))
    .map((row) => [order(row), row])
    .sort(([a], [b]) => compare(a, b))
    .map(([, row]) => row);
}

function filters(update) {
  const setting = (key) => ({ oninput: ({ target }) => update({ [key]: target.value, page: 0 }) });
  const verdicts = [option("", "Every verdict"), VERDICTS.map((verdict) => option(verdict, words(verdict)))];
  return el(
    "div.buttons",
    {},
    el("select", { "aria-label": "Verdict", ...setting("verdict") }, verdicts),
    el("input", { type: "search", "aria-label": "Filter", placeholder: "Name, check or remark", ...setting("text") }),
  );
}

function heading({ key, label = words(key), number, dimension }, { sort, sign, systems }, update) {
  const unit = systems.size === 1 && el("span.unit", {}, unitOf(dimension, [...systems][0]));
  const sortBy = () => update({ sort: key, sign: key === sort ? -sign : 1, page: 0 });
  return el(
    "th",
    { scope: "col", class: number && "number", "aria-sort": key === sort && (sign > 0 ? "ascending" : "descending") },
    button(label, sortBy, { "data-key": key }),
    unit,
  );
}

function tableRow(row, columns, mixed) {
  const cell = ({ key, number, show = () => row[key] }) => el("td", { class: number && "number" }, show(row, mixed));
  return el("tr", {}, columns.map(cell));
}

function paging(count, page, update) {
  if (count <= PAGE) return el("span.muted", {}, counted(count, "design"));
  const last = Math.ceil(count / PAGE) - 1;
  const turn = (label, to) => button(label, () => update({ page: to }), { "data-key": label, disabled: to < 0 || to > last });
  const span = `${page * PAGE + 1}–${Math.min((page + 1) * PAGE, count)} of ${counted(count, "design")}`;
  return [el("span.muted", {}, span), turn("Previous", page - 1), turn("Next", page + 1)];
}
