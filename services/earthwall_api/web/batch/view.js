// The batch view: takes files in, and follows a batch until its summary is whole.

import * as api from "../common/api.js";
import { $, banner, fill, save } from "../common/dom.js";
import { fileStem, words } from "../common/format.js";
import * as draft from "../request/draft.js";
import { showProgress } from "./progress.js";
import { summaryTable } from "./summary.js";
import { templateTable } from "./template.js";

const ROWS_AT_ONCE = 5000;
const PAUSE_AFTER_OUTAGE = 2000; // ms
let followed = null; // {id, controller}

export function startBatches() {
  $("choose-batch").addEventListener("click", () => $("batch-files").click());
  $("batch-files").addEventListener("change", ({ target }) => {
    submit([...target.files]);
    target.value = "";
  });
  $("template").addEventListener("click", () => {
    const table = new Blob([templateTable(draft.request, draft.rootField())], { type: "text/csv" });
    save(`${fileStem(draft.request.name)}-table.csv`, table);
  });
  // A file dropped anywhere on this view counts: the browser would otherwise leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if ($("batch").hidden || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      $("drop").classList.toggle("over", type === "dragover");
      if (type === "drop") submit([...event.dataTransfer.files]);
    });
  }
}

export async function openBatch(id) {
  const { name, type, units } = draft.request;
  $("base-name").textContent = `${name || words(type)} (${units} units)`;
  if (!id || id === followed?.id) return;
  followed?.controller.abort();
  followed = { id, controller: new AbortController() };
  const { signal } = followed.controller;
  $("batch-link").href = `#/batches/${id}`;
  $("progress").hidden = $("summary").hidden = true;
  try {
    await follow(id, signal);
  } catch (error) {
    if (signal.aborted) return;
    followed = null;
    say(banner("fail", "The batch cannot be shown.", error.message));
  }
}

const say = (message) => fill($("batch-state"), message);

async function submit(files) {
  if (!files.length) return;
  const formats = [...$("batch-formats").querySelectorAll(":checked")].map((box) => box.value);
  const query = new URLSearchParams({ formats: formats.join(",") || "none", encoding: $("encoding").value.trim() });
  const names = files.map((file) => file.name).join(" and ");
  say(banner("busy", `Sending ${names}…`));
  try {
    const batch = await api.json(`/v1/batches?${query}`, { method: "POST", body: bodyOf(files) });
    say();
    location.hash = `#/batches/${batch.id}`;
  } catch (error) {
    say(banner("fail", `No batch was made of ${names}.`, error.message));
  }
}

function bodyOf(files) {
  const requests = files.filter((file) => /\.(json|ndjson|jsonl)$/i.test(file.name));
  const tables = files.filter((file) => !requests.includes(file));
  if (requests.length > 1 || tables.length > 1) throw new Error("Give one file, or one table with one JSON request.");
  if (!tables.length) return requests[0];
  const form = new FormData();
  form.append("base", requests[0] ?? new Blob([JSON.stringify(draft.request)]), "base.json");
  form.append("table", tables[0]);
  return form;
}

/** A batch goes on through a restart of the service, and so does following it. */
async function follow(id, signal) {
  const summary = summaryTable(id);
  let outage = false;
  for (let wait = 0, whole = false; !whole; wait = 0.5) {
    try {
      const batch = await api.json(`/v1/batches/${id}`, { headers: { Prefer: `wait=${wait}` }, signal });
      if (outage || !wait) say();
      outage = false;
      showProgress(batch);
      await catchUp(summary, batch, signal);
      whole = api.hasEnded(batch);
    } catch (error) {
      if (signal.aborted || !(error.status > 500)) throw error;
      outage = true;
      say(banner("review", "Trying again.", error.message));
      await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_OUTAGE));
    }
  }
}

async function catchUp(summary, batch, signal) {
  let rows;
  do {
    rows = await api.lines(`${batch.links.summary_ndjson}?start=${summary.nextIndex()}&limit=${ROWS_AT_ONCE}`, {
      signal,
    });
    summary.add(rows);
  } while (rows.length === ROWS_AT_ONCE || (rows.length && api.hasEnded(batch)));
}
