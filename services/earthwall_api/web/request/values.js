// A request as plain JSON, read beside its fields. A part that the schema does not know is left for the service to refuse.

import { wallTypes } from "./schema.js";

export const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export const isGiven = (value) =>
  value !== undefined && value !== null && (typeof value !== "object" || Object.keys(value).length > 0);

export const pointerOf = (path) => path.map((key) => `/${key}`).join("");

export const isWithin = (pointer, outer) => `${pointer}/`.startsWith(`${outer}/`);

export const valueAt = (value, path) =>
  path.reduce((part, key) => (typeof part === "object" ? part?.[key] : undefined), value);

/** A copy with one value changed. `undefined` takes it out, and with it any group that is left empty. */
export function withValue(whole, [key, ...rest], value) {
  let part = rest.length ? withValue(valueAt(whole, [key]), rest, value) : value;
  if (typeof key === "number") {
    return Object.assign(Array.isArray(whole) ? [...whole] : [], { [key]: part ?? null });
  }
  if (isRecord(part) && !isGiven(part)) part = undefined;
  const copy = { ...(isRecord(whole) && whole), [key]: part };
  if (part === undefined) delete copy[key];
  return copy;
}

/** Rebuilds a value from the inside out: `change(value, field)` sees every part that has a field. */
export function rebuilt(value, field, change) {
  if (!field) return value;
  if (Array.isArray(value)) value = value.map((item) => rebuilt(item, field.item, change));
  else if (isRecord(value)) {
    const fieldOf = (key) => field.entry ?? field.fields?.find((each) => each.key === key);
    const entries = Object.entries(value).map(([key, part]) => [key, rebuilt(part, fieldOf(key), change)]);
    value = Object.fromEntries(entries.filter(([, part]) => part !== undefined));
  }
  return change(value, field);
}

export function withoutDefaults(request) {
  const isDefault = (value, { fallback }) =>
    value === fallback || (fallback !== undefined && fallback !== null && value !== null && !isGiven(value));
  return rebuilt(request, wallTypes.get(request.type), (value, field) => (isDefault(value, field) ? undefined : value));
}

/** The same text for two requests that differ only in their keys' order or in defaults spelt out. */
export function fingerprint(request) {
  const sorted = (record) => Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
  return JSON.stringify(withoutDefaults(request), (_, value) => (isRecord(value) ? sorted(value) : value));
}

/** JSON.parse reads 1e999 as Infinity, which would be sent as null and so ask for the default. */
export const parseJson = (text) =>
  JSON.parse(text, (key, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw new SyntaxError(`"${key}" is too large a number`);
    return value;
  });

/** The request in a text, which may also be a whole result. */
export function parseRequest(text) {
  const document = parseJson(text);
  const isResult = isRecord(document?.input) && "verdict" in document;
  const request = isResult ? withoutDefaults(document.input) : document;
  if (!wallTypes.has(request?.type)) throw new SyntaxError(`"type" must be one of ${[...wallTypes.keys()].join(", ")}`);
  return request;
}

/** A request for people to read: what fits on a line stays on one. */
export function prettyJson(value, indent = "") {
  if (typeof value !== "object" || !isGiven(value)) return JSON.stringify(value);
  const list = Array.isArray(value);
  const [open, close] = list ? "[]" : "{}";
  const parts = Object.entries(value).map(
    ([key, part]) => (list ? "" : `${JSON.stringify(key)}: `) + prettyJson(part, `${indent}  `),
  );
  const line = open + parts.join(", ") + close;
  if (indent && line.length <= 56 && !line.includes("\n")) return line;
  return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(",\n")}\n${indent}${close}`;
}
