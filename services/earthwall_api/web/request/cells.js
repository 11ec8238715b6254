// A field's value as the text of one box, and back. What could be read in two ways is never guessed.

import { isGiven, isRecord, parseJson } from "./values.js";

const NULLS = ["null", "none", "dry"];
const FLAGS = new Map(Object.entries({ yes: true, true: true, 1: true, no: false, false: false, 0: false }));
const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2})((?:([., '’])\d{3})(?:\3\d{3})*)(?:(?!\3)[.,](\d+))?$/;
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Full-width and Thai digits, and typographic minus signs and spaces, as ASCII. */
const ascii = (text) =>
  text
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/[๐-๙]/g, (digit) => digit.charCodeAt(0) - 0x0e50)
    .trim();

export function looksNumeric(text) {
  return PLAIN.test(ascii(text)) || GROUPED.test(ascii(text));
}

/** The decimal mark that some texts use, or "" if it is in doubt. Without a sign of either, the user's locale counts. */
export function decimalMark(texts) {
  const clear = texts.map(ascii).filter((text) => PLAIN.test(text) && !EITHER_WAY.test(text));
  const [point, comma] = [".", ","].map((mark) => clear.some((text) => text.includes(mark)));
  if (point !== comma) return point ? "." : ",";
  return point || (0.5).toLocaleString().includes(",") ? "" : ".";
}

/** A decimal comma is as good as a point, except in "1,250": there the mark has to be the known one. */
function readNumber(typed, mark) {
  const text = ascii(typed);
  const doubt = text.match(EITHER_WAY);
  if (doubt && doubt[1] !== mark) {
    const readings = [text.replace(doubt[1], ""), Number(text.replace(",", "."))];
    throw new SyntaxError(`${text} can be read in two ways. Write ${readings.join(" or ")}.`);
  }
  const [, head, groups, , decimals = 0] = text.match(GROUPED) ?? [];
  const number = Number(PLAIN.test(text) ? text.replace(",", ".") : `${head}${groups?.replace(/\D/g, "")}.${decimals}`);
  if (!Number.isFinite(number)) throw new SyntaxError(`“${text}” is not a number. Type it without its unit.`);
  return number;
}

/** The value that a text stands for; `undefined` if it is empty. Throws a SyntaxError that says what would do. */
export function fromText(field, typed, mark = ".") {
  const text = typed.trim();
  if (!text) return undefined;
  const word = text.toLowerCase().replaceAll(" ", "_");
  const choice = field.choices.find((each) => each === word || each === FLAGS.get(word));
  if (choice !== undefined) return choice;
  if (field.nullable && !field.text && NULLS.includes(word)) return null;
  if ((field.item || field.entry) && /^(\[.*\]|\{.*\})$/s.test(text)) return parseJson(text);
  if (field.entry) return readEntries(field.entry, text, mark);
  if (field.item && (!field.text || /[,;]/.test(text))) return readList(field.item, text, mark);
  if (field.number && (!field.text || looksNumeric(text))) return readNumber(text, mark);
  if (field.text) return text;
  throw new SyntaxError(`“${text}” is not one of ${field.choices.join(", ")}.`);
}

function readList(item, text, mark) {
  const parts = text.split(item.number ? /;|,?\s+/ : /[,;]/);
  return parts.map((part) => fromText(item, part, mark)).filter((part) => part !== undefined);
}

function readEntries(entry, text, mark) {
  const pairs = text.split(/;|,\s+/).filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = pair.match(/^\s*(.*\S)\s*[:=]\s*(\S[^:=]*)$/) ?? [];
      if (!name) throw new SyntaxError("Write each as name: value, with semicolons between them.");
      return [name, fromText(entry, value, mark)];
    }),
  );
}

/** Like `fromText`, but what cannot be read is kept as it was typed, for the service to refuse. */
export function read(field, text, mark) {
  try {
    return { value: fromText(field, text, mark), fault: "" };
  } catch (error) {
    return { value: text, fault: error.message };
  }
}

/** What is wrong with a text that stands where the field takes none. */
export function faultOf(field, value) {
  if (typeof value !== "string" || field.text || field.choices.includes(value)) return "";
  return read(field, value, "").fault || `“${value}” is held as text. Type it again.`;
}

/** The friendly form of a value where that reads back the same, and otherwise its JSON. */
export function toText(field, value) {
  if (value === null && field.fallback === undefined && field.nullable) return "null";
  if (!isGiven(value)) return "";
  if (typeof value === "string") return value;
  const parts = isRecord(value) ? Object.entries(value).map((pair) => pair.join(": ")) : [value].flat();
  const text = parts.join("; ");
  return JSON.stringify(read(field, text).value) === JSON.stringify(value) ? text : JSON.stringify(value);
}
