// A table to start a batch from: a column for each value of a request, and one row that holds them.

import { isGiven, isRecord } from "../request/values.js";

// A spreadsheet would run such a text, or the service would read it as something else. An empty cell keeps the base's.
const UNSAFE = /(^|;)[\s"]*[=+\-@]|^[[{]|^null$/i;

/** With its `units` and every number in it, the table means the same after the design's units are changed. */
export function templateTable(request, field) {
  const { name = "", ...rest } = request;
  const columns = leaves({ name, ...rest }, field, []);
  const lines = [columns.map(([heading]) => heading), columns.map(([, value]) => cell(value))];
  return `\ufeff${lines.map((cells) => cells.map(quoted).join(",")).join("\r\n")}\r\n`;
}

function leaves(value, field, path) {
  if (field?.kind === "table" && Array.isArray(value)) {
    return value.flatMap((row, index) => leaves(row, field.item, [...path, index]));
  }
  if (field?.fields && isRecord(value)) {
    const fieldOf = (key) => field.fields.find((each) => each.key === key);
    return Object.entries(value).flatMap(([key, part]) => leaves(part, fieldOf(key), [...path, key]));
  }
  return isGiven(value) ? [[path.join("."), value]] : [];
}

function cell(value) {
  if (typeof value !== "string") return JSON.stringify(value);
  return UNSAFE.test(value.normalize("NFKC").trim()) ? "" : value;
}

const quoted = (text) => (/[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
