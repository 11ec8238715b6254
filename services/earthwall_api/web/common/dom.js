// Builds elements. A string only ever becomes a text node, so users' text stays text.

export const $ = (id) => document.getElementById(id);

const isShown = (value) => value !== undefined && value !== null && value !== false;

/** `el("p.muted", {title, onclick}, ...children)`. Lists of children are flattened; false and null are left out. */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (isShown(value)) element.setAttribute(name, value === true ? "" : value);
  }
  element.classList.add(...classes);
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isShown));
  return element;
}

/** Like `fill`, but the keyboard stays on the control with the same `data-key`. */
export function refill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  fill(element, children);
  if (key) keyed(element, key)?.focus();
}

export const keyed = (element, key) => element.querySelector(`[data-key="${CSS.escape(key)}"]`);

export const button = (label, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, label);

export const option = (value, label) => el("option", { value }, label);

export const banner = (tone, heading, text, ...actions) =>
  el(`div.banner.${tone}`, {}, el("p", {}, el("strong", {}, heading), " ", text), actions);

export const card = (heading, ...children) =>
  el("section.card", { "aria-label": heading }, el("h3", {}, heading), children);

/** What may be wider than the screen scrolls by itself, and by keyboard too. */
export const scroller = (label, child) =>
  el("div.scroller", { tabindex: 0, role: "group", "aria-label": label }, child);

export function save(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Copies a text and says so on the button that asked. */
export function copy(text, asker) {
  // The Clipboard API is missing where a service is reached by plain HTTP.
  const write = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", write);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", write);
  asker.dataset.label ??= asker.textContent;
  asker.textContent = copied ? "Copied" : "The browser refused";
  setTimeout(() => (asker.textContent = asker.dataset.label), 1500);
}

/** A value that lasts as long as the tab. Where the browser has no storage to give, it lasts until a reload. */
export function remembered(name) {
  const key = `earthwall.1.${name}`;
  const unlessRefused = (access) => {
    try {
      return access();
    } catch {
      return null;
    }
  };
  let value = unlessRefused(() => JSON.parse(sessionStorage.getItem(key)));
  return {
    get: () => value,
    set(next) {
      value = next;
      unlessRefused(() => sessionStorage.setItem(key, JSON.stringify(next)));
    },
  };
}
