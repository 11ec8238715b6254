// Cells pasted from a spreadsheet, as rows of a table. A column is {path, field, label}.

import { counted, unitOf } from "../common/format.js";
import { decimalMark, looksNumeric, read } from "./cells.js";
import { dimensionOf } from "./schema.js";
import { converted, SYSTEMS } from "./units.js";
import { isGiven, valueAt, withValue } from "./values.js";

const BLANK = /^(|[-–—]|n\/a)$/i;
const OTHER_NAMES = {
  name: ["layer", "soil", "stratum", "stage", "case"],
  bottom: ["bottom level"],
  unit_weight: ["γ", "γt", "gamma"],
  saturated_unit_weight: ["γsat", "gamma sat"],
  submerged_unit_weight: ["γ'", "γsub"],
  friction_angle: ["φ", "φ'", "phi", "phi'"],
  cohesion: ["c", "c'", "cu", "su"],
  spt_n: ["n", "spt", "n value"],
  wall_friction: ["δ", "delta"],
};
const OTHER_UNITS = {
  "°": ["deg", "degree", "degrees", "o"],
  kPa: ["kN/m2"],
  MPa: ["N/mm2"],
  "tf/m²": ["t/m2"],
  "tf/m³": ["t/m3"],
  "lb/ft²": ["psf"],
  "lb/ft³": ["pcf"],
};

const plain = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[′’]/g, "'")
    .replace(/[\s_.\-·^()[\]]/g, "");

/** Whether a text is more than one cell. */
export const isGrid = (text) => /[\t\n\r]/.test(text.replace(/[\r\n]+$/, ""));

/**
 * The table's rows after a paste at `row` and `shown[0]`, the columns that were filled, and a message.
 * Cells overwrite what they land on. Under headings they find their own columns, and a whole table replaces the old.
 */
export function pasted(text, { rows, row, columns, extras, shown, blank, units }) {
  const grid = readGrid(text, shown[0].field);
  const headings = takeHeadings(grid, columns, shown);
  if (!grid.length) throw new SyntaxError("there are no rows of values.");
  const named = headings.some((heading) => heading.column);
  const targets = named ? byName(headings, grid) : byPlace(shown, grid);
  const sources = targets.flatMap((column, at) =>
    column ? { ...column, at, from: systemOf(headings[at], column, units) } : [],
  );
  const whole = named && isWholeTable(targets, columns);

  const after = whole ? [] : [...rows];
  readValues(grid, sources, units).forEach((values, offset) => {
    const index = whole ? offset : row + offset;
    after[index] = sources.reduce((sum, { path }, at) => withValue(sum, path, values[at]), after[index] ?? blank);
  });

  const wasUsed = (column) => !targets.includes(column) && rows.some((old) => isGiven(valueAt(old, column.path)));
  const listed = (lead, some) => some.length > 0 && `${lead}: ${some.map(({ label }) => label).join(", ")}.`;
  const message = [
    listed(`${whole ? "Replaced the table with" : "Pasted"} ${counted(grid.length, "row")}`, sources),
    headings.length && !named && "The first line was taken for headings and left out.",
    listed(
      `Converted to ${units} units`,
      sources.filter(({ from }) => from !== units),
    ),
    whole && listed("Now empty", [...new Set([...columns, ...extras])].filter(wasUsed)),
    after.length > grid.length && `Kept ${counted(after.length - grid.length, "other row")}.`,
  ];
  return { rows: after, filled: sources, message: message.filter(Boolean).join(" ") };
}

/** A paste is a whole table if it has every required column, or the first where none is required. */
function isWholeTable(targets, columns) {
  const required = columns.filter(({ path, field }) => field.required && path.length === 1);
  return (required.length ? required : [columns[0]]).every((column) => targets.includes(column));
}

function readValues(grid, sources, units) {
  const textAt = (cells, at) => (cells[at] ?? "").replace(BLANK, "");
  const numeric = sources.filter(({ field }) => !field.text);
  const mark = decimalMark(grid.flatMap((cells) => numeric.map(({ at }) => textAt(cells, at))));
  return grid.map((cells) =>
    sources.map(({ field, at, from }) => {
      const { value, fault } = read(field, textAt(cells, at), mark);
      if (fault && from !== units) throw new SyntaxError(fault); // mended by hand, it would be in the wrong unit
      return converted(value, field, from, units);
    }),
  );
}

/** Spreadsheets separate cells with tabs, and quote those that hold a line break. */
function readGrid(text, first) {
  const separator = !text.includes("\t") && !first.item && !first.entry ? ";" : "\t";
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n)`, "g");
  const grid = [[]];
  for (const [, quoted, bare, end] of `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`.matchAll(cell)) {
    grid.at(-1).push((quoted?.replaceAll('""', '"').replaceAll("\n", " ") ?? bare).trim());
    if (end === "\n") grid.push([]);
  }
  // In a single column an empty cell keeps its place; in a table an empty line is only spacing.
  return grid.some((cells) => cells.length > 1) ? grid.filter((cells) => cells.some(Boolean)) : grid.slice(0, -1);
}

/** Takes a line of headings, and a line of units below it, off the top of the grid. */
function takeHeadings(grid, columns, shown) {
  const isWords = (cells, targets) =>
    !cells.some(looksNumeric) && cells.some((cell, at) => targets[at]?.field.number && !BLANK.test(cell));
  const [first = []] = grid;
  const headings = first.map((text) => readHeading(text, columns));
  const targets = headings.map((heading) => heading.column);
  const allNamed = targets.length > 0 && targets.every(Boolean);
  if (!allNamed && !isWords(first, targets) && !isWords(first, shown)) return [];
  if (!targets.some(Boolean) && first.length === 1) return []; // one odd cell is a value to be mended
  grid.shift();
  const isUnit = (cell) => columns.some((column) => systemsWith(cell, column).length);
  if (grid.length && !grid[0].some(looksNumeric) && grid[0].some((cell) => plain(cell) && isUnit(cell))) {
    grid.shift().forEach((unit, at) => headings[at] && unit && (headings[at].unit = unit));
  }
  return headings;
}

function readHeading(text, columns) {
  const called = (name) =>
    columns.find(({ path, label }) =>
      [label, ...(OTHER_NAMES[path.join(".")] ?? [])].some((each) => plain(each) === plain(name)),
    );
  if (called(text)) return { text, column: called(text) };
  const [, name = "", unit] = text.normalize("NFKC").match(/^(.+?)\s*(?:[([](.*)[)\]])$/) ?? [];
  return { text, column: called(name), unit };
}

function byName(headings, grid) {
  const width = Math.max(headings.length, ...grid.map((cells) => cells.length));
  for (let at = 0; at < width; at++) {
    const { text = "", column } = headings[at] ?? {};
    if (column && headings.findIndex((other) => other.column === column) < at) {
      throw new SyntaxError(`two headings stand for ${column.label}.`);
    }
    if (!column && !text.startsWith("#") && grid.some((cells) => cells[at])) {
      const cause = text ? `no column is called “${text}”` : `column ${at + 1} has no heading`;
      throw new SyntaxError(`${cause}. Name it as the table does, or start its heading with # to leave it out.`);
    }
  }
  return headings.map((heading) => heading.column);
}

function byPlace(shown, grid) {
  if (grid.some((cells) => cells.slice(shown.length).some(Boolean))) {
    throw new SyntaxError(
      `there is room for ${counted(shown.length, "column")} here. Add columns, or paste headings too.`,
    );
  }
  return shown.slice(0, Math.max(...grid.map((cells) => cells.length)));
}

function systemsWith(unit, { field }) {
  return SYSTEMS.filter((system) => {
    const label = unitOf(dimensionOf(field), system);
    return [label, ...(OTHER_UNITS[label] ?? [])].some((each) => plain(each) === plain(unit));
  });
}

/** The unit system that a heading's unit belongs to; the design's own where it names none. */
function systemOf(heading, column, units) {
  const expected = unitOf(dimensionOf(column.field), units);
  if (!expected || BLANK.test(heading?.unit ?? "")) return units;
  const systems = systemsWith(heading.unit, column);
  if (!systems.length)
    throw new SyntaxError(`“${heading.text}” is in ${heading.unit}, and ${column.label} takes ${expected}.`);
  return systems.includes(units) ? units : systems[0];
}
