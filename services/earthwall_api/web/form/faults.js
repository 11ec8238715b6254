// Shows what is wrong at the field that it concerns.

import { $, el, keyed } from "../common/dom.js";

const idOf = (element) => `fault:${element.dataset.key}`;
const unreadable = () => $("fields").querySelectorAll('input:not([data-fault=""])');

/** Puts a message under a control, a table or a group, or with no message takes it away. */
export function markFault(element, message) {
  $(idOf(element))?.remove();
  element.ariaInvalid = message ? "true" : null;
  element.removeAttribute("aria-errormessage");
  if (!message) return;
  const place = element.closest("td, tr") && element.ariaLabel;
  const note = el("p.fault", { id: idOf(element), role: "alert" }, place && `${place}: `, message);
  element.setAttribute("aria-errormessage", note.id);
  if (element.matches("summary")) element.after(note);
  else (element.closest(".scroller") ?? element.closest(".field")).after(note);
}

/** Marks what was typed or pasted and could not be read. */
export function markUnreadable() {
  for (const input of unreadable()) markFault(input, input.dataset.fault);
}

export const hasUnreadable = () => unreadable().length > 0;

export function clearFaults() {
  for (const element of $("fields").querySelectorAll("[aria-invalid]")) markFault(element, "");
}

/** Shows a refusal at its field, or else at the nearest part of the form that holds the field. */
export function showFault({ pointer, detail }) {
  let nearest = pointer;
  while (nearest && !keyed($("fields"), nearest)) nearest = nearest.slice(0, nearest.lastIndexOf("/"));
  const element = keyed($("fields"), nearest);
  const rest = pointer
    .slice(nearest.length + 1)
    .replace(/^\d+/, (index) => `Item ${Number(index) + 1}`)
    .replaceAll("/", ".");
  markFault(element, element.dataset.fault || (rest ? `${rest}: ${detail}` : detail));
  for (let group = element; (group = group.parentElement.closest("details"));) group.open = true;
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: "center", inline: "nearest" });
}
