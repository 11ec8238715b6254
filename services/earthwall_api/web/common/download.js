// A button that fetches a file and saves it. A plain link could not carry the API key.

import { button, save } from "./dom.js";

/** `fault` is the element that says why, if the file cannot be had. */
export function downloadButton(label, name, fetchFile, fault) {
  const download = async ({ target }) => {
    if (target.ariaBusy) return;
    target.ariaBusy = "true";
    fault.textContent = "";
    try {
      save(name, await fetchFile());
    } catch (error) {
      fault.textContent = `${name} was not downloaded. ${error.message}`;
    }
    target.ariaBusy = null;
  };
  return button(label, download, { "aria-label": `Download ${label}` });
}
