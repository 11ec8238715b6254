// Starts the page, and shows the view that the address names.

import { openBatch, startBatches } from "./batch/view.js";
import { $ } from "./common/dom.js";
import { openJob, openRow, startDesigns } from "./design.js";
import { startEditor } from "./form/editor.js";

function route() {
  const [collection, id, row] = location.hash.match(/^#\/(jobs|batches)(?:\/(\w+)(?:\/(\d+))?)?$/)?.slice(1) ?? [];
  const shown = collection === "batches" && !row ? "batch" : "design";
  for (const view of ["design", "batch"]) {
    $(view).hidden = view !== shown;
    $(`${view}-link`).ariaCurrent = view === shown ? "page" : null;
  }
  if (shown === "batch") openBatch(id);
  else if (row) openRow(id, row);
  else if (id) openJob(id);
}

try {
  await startEditor();
  startDesigns();
  startBatches();
  addEventListener("hashchange", route);
  route();
  $("loading").remove();
} catch (error) {
  $("loading").textContent = `The page could not start. ${error.message}`;
}
