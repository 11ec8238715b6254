// The request that is being edited: the one source of the form, the JSON view and every run.
//
// Events: "change" after anything; "edit" with the pointer of one typed value; "replace" with a message, when the
// form has to be built again; and "start" when another design takes this one's place.

import { remembered } from "../common/dom.js";
import { wallTypes } from "./schema.js";
import { pointerOf, valueAt, withValue } from "./values.js";

export const events = new EventTarget();
export let request;

const stored = remembered("draft");
let earlier = []; // what Undo goes back through; typing ends it, so that it never takes an edit away

export const rootField = () => wallTypes.get(request.type);
export const get = (path) => valueAt(request, path);
export const canUndo = () => earlier.length > 0;

export function resume(starter) {
  update(wallTypes.has(stored.get()?.type) ? stored.get() : starter, "replace", "");
}

export function set(path, value) {
  earlier = [];
  update(path.length ? withValue(request, path, value) : value, "edit", pointerOf(path));
}

export function replace(next, message) {
  earlier.push(request);
  update(next, "replace", message);
}

export const replaceAt = (path, value, message) => replace(withValue(request, path, value), message);

export function start(next, message) {
  events.dispatchEvent(new Event("start"));
  replace(next, message);
}

export function undo() {
  update(earlier.pop(), "replace", "Undone.");
}

function update(next, kind, detail) {
  request = next;
  stored.set(next);
  events.dispatchEvent(new CustomEvent(kind, { detail }));
  events.dispatchEvent(new Event("change"));
}
