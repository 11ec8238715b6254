// The form: the draft's fields in groups that fold, the common ones first.

import { $, button, el, refill } from "../common/dom.js";
import * as draft from "../request/draft.js";
import { isGiven, isRecord, pointerOf } from "../request/values.js";
import { control, unitLabel } from "./controls.js";
import { markUnreadable } from "./faults.js";
import { table } from "./table.js";
import { isCommon, view } from "./view.js";

const FIRST = ["name", "units", "method"];
const LAST = ["safety_factors", "short_term_safety_factors", "slip_circle", "layout", "project"];

const isSingle = (field) => field.kind === "typed" || field.kind === "choice";
const inSight = (field, path) => isCommon(field) || isGiven(draft.get(path));

draft.events.addEventListener("start", () => {
  view.opened.clear();
  view.columns.clear();
  $("fields").scrollTop = 0;
});

export function drawForm() {
  const root = draft.rootField();
  const rank = (field) => {
    if (FIRST.includes(field.key)) return FIRST.indexOf(field.key) - FIRST.length;
    if (LAST.includes(field.key)) return 3 + LAST.indexOf(field.key);
    return isCommon(field) ? 0 : inSight(field, [field.key]) ? 1 : 2;
  };
  const fields = root.fields.filter(({ key }) => key !== "type").sort((a, b) => rank(a) - rank(b));
  const general = fold("", "General", true, root.hint, members(fields.filter(isSingle), []));
  const groups = fields.filter((field) => !isSingle(field)).map((field) => part(field, [field.key]));
  refill($("fields"), general, groups);
  markUnreadable();
}

function part(field, path) {
  if (isSingle(field)) return [row(field, path), field.fields && properties(field, path)];
  const given = isGiven(draft.get(path));
  const content = field.kind === "table" ? table(field, path, nested) : members(field.fields, path);
  const clear = () => draft.replaceAt(path, undefined, `Cleared “${field.label}”.`);
  const clearing =
    given && !field.required && button("Clear", clear, { class: "quiet", "aria-label": `Clear ${field.label}` });
  return fold(pointerOf(path), field.label, given || field.required, [field.hint, clearing], content);
}

/** What a table's row holds beyond its cells. */
const nested = (field, path) => (isSingle(field) ? properties(field, path) : part(field, path));

function members(fields, path) {
  const partOf = (field) => part(field, [...path, field.key]);
  const first = fields.filter((field) => inSight(field, [...path, field.key]));
  const others = fields.filter((field) => !first.includes(field));
  if (first.length < 2 || others.length < 2) return [...first, ...others].map(partOf);
  const more = fold(`${pointerOf(path)} more`, `${others.length} more`, false, "", others.map(partOf));
  more.classList.add("more");
  return [first.map(partOf), more];
}

function properties(field, path) {
  const key = `${pointerOf(path)} properties`;
  const hint = "In place of a name from the catalogue.";
  return fold(key, `${field.label} by its properties`, isRecord(draft.get(path)), hint, members(field.fields, path));
}

function row(field, path) {
  const id = `field:${pointerOf(path)}`;
  return el(
    "div.field",
    { class: field.key === "name" && "long" },
    el("label", { for: id }, field.label),
    control(field, path, { id, "aria-describedby": `${id}:unit ${id}:hint` }),
    el("span.unit", { id: `${id}:unit` }, unitLabel(field)),
    el("span.hint", { id: `${id}:hint` }, field.hint),
  );
}

function fold(key, title, open, hint, content) {
  const remember = () => view.opened.set(key, !details.open);
  const details = el(
    "details.group",
    {
      open: view.opened.get(key) ?? open,
      onfocusin: ({ target }) => target.matches("summary") || view.opened.set(key, true),
    },
    el("summary", { "data-key": key, onclick: remember }, title),
    hint && el("p.about", {}, hint),
    content,
  );
  return details;
}
