// A batch's summary: sorted and filtered as a whole, and shown a page at a time.

import { $, button, el, fill, option, refill, scroller } from "../common/dom.js";
import { counted, figure, unitOf, utilisation, words } from "../common/format.js";
import { DIMENSIONS } from "../constants.js";

const PAGE = 100;
const VERDICTS = ["pass", "review", "fail", "refused"];
const collator = new Intl.Collator(undefined, { numeric: true });

/** A design's name opens it. A refused row has no inputs to open, so it shows its whole error. */
function nameCell(row, batch) {
  if (row.error) return el("p.remarks", {}, row.error);
  const remarks = [
    row.verdict === "fail" && `Fails: ${row.failed_checks}.`,
    row.review,
    row.sizing && `Chosen: ${row.sizing}.`,
    row.warnings && `Warnings: ${row.warnings}.`,
  ];
  const link = { href: `#/batches/${batch}/${row.index}`, "data-key": `row ${row.index}` };
  return [
    el("a", link, row.name ?? `Design ${row.index}`),
    el("p.remarks.brief", {}, remarks.filter(Boolean).join(" ")),
  ];
}

/** A quantity sorts by its size, whatever each row's units. */
const quantity = (key, dimension) => ({
  key,
  dimension,
  number: true,
  order: (row) => row[key] && row[key] * DIMENSIONS[dimension].factor[row.units],
  show: (row, mixed) => row[key] !== undefined && [figure(row[key]), mixed && ` ${unitOf(dimension, row.units)}`],
});

const columnsFor = (batch) => [
  { key: "index", label: "#", number: true, always: true },
  {
    key: "verdict",
    order: (row) => VERDICTS.indexOf(row.verdict),
    show: ({ verdict }) => el(`span.badge.${verdict}`, {}, words(verdict)),
  },
  { key: "name", always: true, show: (row) => nameCell(row, batch) },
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
];

/** Takes over the summary's card for one batch. Rows are added as they come. */
export function summaryTable(batch) {
  const state = {
    rows: [],
    keys: new Set(),
    systems: new Set(),
    text: "",
    verdict: "",
    sort: "index",
    sign: 1,
    page: 0,
  };
  const columns = columnsFor(batch);
  const table = el("table.data");
  const count = el("span.muted");
  const previous = button("Previous", () => update({ page: state.page - 1 }));
  const next = button("Next", () => update({ page: state.page + 1 }));
  const update = (changes) => {
    Object.assign(state, changes);
    const rows = selected(state, columns);
    const shown = columns.filter(({ key, always }) => always || state.keys.has(key));
    const page = rows.slice(state.page * PAGE, (state.page + 1) * PAGE);
    const head = el(
      "thead",
      {},
      el(
        "tr",
        {},
        shown.map((column) => heading(column, state, update)),
      ),
    );
    const body = el(
      "tbody",
      {},
      page.map((row) => tableRow(row, shown, state.systems.size > 1)),
    );
    // Rows keep coming while the batch runs: what has not changed stays, so that no click on it is lost.
    if (!head.isEqualNode(table.tHead) || !body.isEqualNode(table.tBodies[0])) refill(table, head, body);
    count.textContent = pageSpan(rows.length, state.page);
    previous.hidden = next.hidden = rows.length <= PAGE;
    previous.disabled = state.page === 0;
    next.disabled = (state.page + 1) * PAGE >= rows.length;
  };
  const pager = el("div.buttons", {}, count, previous, next);
  fill($("summary"), el("div.lead", {}, filters(update), pager), scroller("Designs", table));
  return {
    nextIndex: () => (state.rows.at(-1)?.index ?? -1) + 1,
    add(rows) {
      if (!rows.length) return;
      for (const row of rows) {
        state.rows.push(row);
        for (const key in row) if (row[key] !== 0) state.keys.add(key);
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
    const told = searchable(
      Object.values(row)
        .filter((value) => typeof value === "string")
        .join(" "),
    );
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
  const cell = ({ key, number, show = () => row[key] }) =>
    el("td", { class: number ? "number" : `${key}-cell` }, show(row, mixed));
  return el("tr", {}, columns.map(cell));
}

function pageSpan(count, page) {
  const span = count > PAGE ? `${page * PAGE + 1}–${Math.min((page + 1) * PAGE, count)} of ` : "";
  return span + counted(count, "design");
}
