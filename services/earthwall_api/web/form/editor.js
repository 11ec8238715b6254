// The input side: where a design starts from, its form or its JSON, and the line that says what just happened.

import * as api from "../common/api.js";
import { $, button, el, fill, option, save } from "../common/dom.js";
import { fileStem, words } from "../common/format.js";
import { STARTERS } from "../constants.js";
import * as draft from "../request/draft.js";
import { readSchema, wallTypes } from "../request/schema.js";
import { parseRequest, prettyJson } from "../request/values.js";
import { clearFaults, showFault } from "./faults.js";
import { drawForm } from "./form.js";
import { jsonFault, showJson, startJsonView } from "./json.js";
import { view } from "./view.js";

export async function startEditor() {
  const paths = ["/openapi.json", "/v1/examples", "/v1/sections"];
  const [openapi, examples, catalogue] = await Promise.all(paths.map((path) => api.json(path)));
  readSchema(openapi);
  offerCatalogue(catalogue);
  offerExamples(examples);
  offerFiles();
  startJsonView();
  $("as-form").addEventListener("click", () => isReadable({ complain: true }) && showView("form"));
  $("as-json").addEventListener("click", () => $("json-view").hidden && showView("json"));
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || $("design").hidden) return;
    event.preventDefault();
    $("inputs").requestSubmit();
  });
  Object.assign(view, { redraw, say });
  draft.events.addEventListener("edit", () => say(""));
  draft.events.addEventListener("replace", ({ detail }) => {
    view.refused = null;
    redraw();
    say(detail, { undoable: draft.canUndo() });
  });
  draft.events.addEventListener("change", () => ($("wall-type").value = draft.request.type));
  draft.resume(examples[Object.values(STARTERS)[0]]);
}

/** False while the JSON view holds text that is no request. */
export function isReadable({ complain = false } = {}) {
  if (jsonFault && complain) $("json").focus();
  return !jsonFault;
}

/** Whoever works in the JSON view stays there, until they ask for the field. */
export function reportRefusal(fault, message) {
  if ($("json-view").hidden) showRefusal(fault);
  else say(message, { tone: "fault" });
}

export function showRefusal(fault) {
  if (!isReadable()) return;
  view.refused = fault.pointer;
  showView("form");
  showFault(fault);
}

export function clearRefusal() {
  view.refused = null;
  clearFaults();
  $("notice").querySelector(".fault")?.remove();
}

function showView(name) {
  $("fields").hidden = name !== "form";
  $("json-view").hidden = name !== "json";
  for (const each of ["form", "json"]) $(`as-${each}`).ariaPressed = each === name;
  redraw();
}

function redraw() {
  if ($("fields").hidden) showJson();
  else drawForm();
}

function say(message, { undoable = false, tone = "" } = {}) {
  const undo =
    undoable && button("Undo", () => (draft.undo(), $("notice").querySelector("button") ?? $("run")).focus());
  fill($("notice"), message && el("p", { class: tone }, message), message && undo);
}

function offerCatalogue(catalogue) {
  for (const [shelf, entries] of Object.entries(catalogue)) {
    const names = entries.map(({ name, verified }) => option(name, verified ? "" : "properties unverified"));
    document.body.append(el("datalist", { id: shelf }, option("auto", "the lightest that passes"), names));
  }
}

function offerExamples(examples) {
  const titleOf = (stem) => examples[stem].name || stem;
  const load = (stem) => draft.start(examples[stem], `Loaded the example “${titleOf(stem)}”.`);
  const types = [...wallTypes.keys()];
  const ofType = (type) => Object.keys(examples).filter((stem) => examples[stem].type === type);
  const groups = types.map((type) =>
    el(
      "optgroup",
      { label: words(type) },
      ofType(type).map((stem) => option(stem, titleOf(stem))),
    ),
  );
  fill(
    $("wall-type"),
    types.map((type) => option(type, words(type))),
  );
  fill($("example"), el("option", { value: "", hidden: true }, "Choose…"), groups);
  $("wall-type").addEventListener("change", ({ target }) => load(STARTERS[target.value]));
  $("example").addEventListener("change", ({ target }) => load(target.value));
  draft.events.addEventListener("change", () => {
    $("example").value = Object.keys(examples).find((stem) => examples[stem] === draft.request) ?? "";
  });
}

function offerFiles() {
  $("open-request").addEventListener("click", () => $("request-file").click());
  $("request-file").addEventListener("change", async ({ target }) => {
    const [file] = target.files;
    try {
      draft.start(parseRequest(await textOf(file)), `Opened ${file.name}.`);
    } catch (error) {
      say(`${file.name} was not opened: ${error.message}.`, { tone: "fault" });
    }
    target.value = "";
  });
  $("save-request").addEventListener("click", () => {
    if (!isReadable({ complain: true })) return;
    save(`${fileStem(draft.request.name)}.json`, new Blob([`${prettyJson(draft.request)}\n`]));
  });
}

/** PowerShell writes UTF-16. A code page is refused, since a guess would garble the names. */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new SyntaxError("save it as UTF-8");
  }
}
