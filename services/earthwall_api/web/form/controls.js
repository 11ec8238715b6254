// The box or the list that edits one field of the draft.

import { $, el, option } from "../common/dom.js";
import { unitOf, words } from "../common/format.js";
import { faultOf, read, toText } from "../request/cells.js";
import * as draft from "../request/draft.js";
import { dimensionOf } from "../request/schema.js";
import { converted, SYSTEMS } from "../request/units.js";
import { isRecord, isWithin, pointerOf } from "../request/values.js";
import { hasUnreadable, markFault } from "./faults.js";
import { view } from "./view.js";

const WIDEST_CELL = 24; // characters; a table's column grows with its values up to this

export const unitLabel = (field) => unitOf(dimensionOf(field), draft.request.units);

export function control(field, path, attributes) {
  const pointer = pointerOf(path);
  const common = { "data-key": pointer, "aria-required": field.required && "true", ...attributes };
  return field.kind === "choice" ? choiceList(field, path, common) : textBox(field, path, common);
}

function textBox(field, path, attributes) {
  const input = el("input", { ...attributes, class: field.number && !field.text && "number", list: field.shelf });
  const show = () => {
    const value = draft.get(path);
    const byProperties = field.fields && isRecord(value);
    input.value = byProperties ? "" : toText(field, value);
    input.placeholder = byProperties ? "by properties" : placeholder(field);
    input.dataset.fault = faultOf(field, value);
    input.style.setProperty("--length", Math.min(input.value.length, WIDEST_CELL));
  };
  input.spellcheck = false;
  input.addEventListener("input", () => {
    const { value, fault } = read(field, input.value);
    input.dataset.fault = fault;
    draft.set(path, value);
    markFault(input, "");
  });
  input.addEventListener("change", () => {
    show(); // as it was understood
    markFault(input, input.dataset.fault);
  });
  input.addEventListener("outdated", show);
  show();
  return input;
}

const placeholder = ({ fallback, required }) => (typeof fallback === "number" ? fallback : required ? "required" : "");

function choiceList(field, path, attributes) {
  const value = draft.get(path) ?? field.fallback ?? null;
  const unset = !field.required && (field.fallback ?? null) === null ? [null] : [];
  const choices = [...new Set([...unset, ...field.choices, value])];
  const labelOf = (choice) => (field.key === "units" ? systemLabel(choice) : choiceLabel(choice, field));
  const select = el(
    "select",
    attributes,
    choices.map((choice) => option(choice ?? "", labelOf(choice))),
  );
  select.selectedIndex = choices.indexOf(value);
  select.addEventListener("change", () => {
    const choice = choices[select.selectedIndex] ?? undefined;
    markFault(select, "");
    if (field.key === "units") changeUnits(choice);
    else draft.set(path, choice);
  });
  return select;
}

function choiceLabel(choice, field) {
  if (choice === null) return field.required ? "Choose…" : "Default";
  return typeof choice === "boolean" ? (choice ? "Yes" : "No") : words(String(choice));
}

const systemLabel = (units) =>
  SYSTEMS.includes(units) ? `${units} (${unitOf("force", units)}, ${unitOf("length", units)})` : (units ?? "Choose…");

function changeUnits(units) {
  const from = draft.request.units;
  if (!SYSTEMS.includes(from) || !SYSTEMS.includes(units)) return draft.replaceAt(["units"], units, "");
  if (hasUnreadable()) {
    view.redraw();
    return view.say("The units were not changed: first mend the values that are marked.", { tone: "fault" });
  }
  const request = { ...converted(draft.request, draft.rootField(), from, units), units };
  draft.replace(request, `Converted every value from ${from} to ${units} units.`);
}

// A section is either a name or its properties, so typing the one empties the boxes of the other.
draft.events.addEventListener("edit", ({ detail: edited }) => {
  for (const input of $("fields").querySelectorAll("input")) {
    const { key } = input.dataset;
    if (edited && key !== edited && (isWithin(key, edited) || isWithin(edited, key))) {
      input.dispatchEvent(new Event("outdated"));
    }
  }
});
