// Runs the draft, and keeps what is shown in step with it: a result never looks current after an edit.

import * as api from "./common/api.js";
import { $, banner, button, el, remembered } from "./common/dom.js";
import { clearRefusal, isReadable, reportRefusal, showRefusal } from "./form/editor.js";
import * as draft from "./request/draft.js";
import { fingerprint, withoutDefaults } from "./request/values.js";
import { loadPictures } from "./result/pictures.js";
import { resultView } from "./result/view.js";

const editedJob = remembered("job"); // the job that the draft began as, so that a reload keeps the edits
let shown = null; // {id, request} of the result on the screen
let pending = null; // aborts the work that is under way
let trouble = null; // the banner of an error

export function startDesigns() {
  $("inputs").addEventListener("submit", (event) => {
    event.preventDefault();
    if (isReadable({ complain: true })) attempt((signal) => run(signal, "pushState"));
  });
  $("to-result").addEventListener("click", goToResult);
  draft.events.addEventListener("change", () => {
    trouble = null;
    showState();
  });
  draft.events.addEventListener("start", startAfresh);
  showState();
}

export function openJob(id) {
  if (id === shown?.id) return;
  attempt(async (signal) => {
    forgetResult();
    const job = await api.json(`/v1/jobs/${id}`, { signal });
    const request = await api.json(job.links.request, { signal });
    if (editedJob.get() !== id) draft.replace(request, "Opened the job's inputs.");
    editedJob.set(id);
    await present(await api.finished(job, signal), request, signal);
  });
}

/** A row of a batch becomes a job of its own, which has pictures and files. */
export function openRow(batch, index) {
  attempt(async (signal) => {
    forgetResult();
    const [row] = await api.lines(`/v1/batches/${batch}/results?start=${index}&limit=1`, { signal });
    if (row?.index !== Number(index)) throw new Error(`Design ${index} of this batch is not done.`);
    if (row.error) throw new Error(`Design ${index} of this batch was refused. ${row.error.detail}`);
    draft.replace(withoutDefaults(row.result.input), `Opened design ${index} of the batch.`);
    await run(signal, "replaceState");
  });
}

async function run(signal, move) {
  const request = structuredClone(draft.request);
  const job = await api.runJob(request, { formats: "svg" }, signal);
  await present(job, request, signal);
  editedJob.set(job.id);
  if (!$("design").hidden) history[move](null, "", addressOf(job.id));
  bringIntoView();
}

/** On a narrow screen the result stands below the form. */
function bringIntoView() {
  if (matchMedia("(width < 64rem)").matches) goToResult();
}

function goToResult() {
  $("output").focus({ preventScroll: true });
  $("output").scrollIntoView();
}

async function present(job, request, signal) {
  const [result, pictures] = await Promise.all([
    api.json(job.links.result, { signal }),
    loadPictures(job, request, signal),
  ]);
  signal.throwIfAborted();
  shown = { id: job.id, request };
  $("result").replaceChildren(resultView({ job, request, result, pictures, address: addressOf(job.id) }));
  $("design-link").href = addressOf(job.id);
}

/** Does one piece of work in place of any other, and shows how it goes. */
async function attempt(work) {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  trouble = null;
  clearRefusal();
  showState();
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted) trouble = explained(error);
  }
  if (signal.aborted) return;
  pending = null;
  showState();
}

function explained(error) {
  const [fault] = error.faults ?? [];
  if (!fault) {
    bringIntoView();
    return banner("fail", "No result.", error.message);
  }
  reportRefusal(fault, error.message);
  return banner(
    "fail",
    "The request was refused.",
    error.message,
    button("Show the field", () => showRefusal(fault)),
  );
}

function startAfresh() {
  pending?.abort();
  pending = trouble = null;
  forgetResult();
  editedJob.set(null);
  if (location.hash.startsWith("#/jobs")) history.pushState(null, "", "#/");
  showState();
}

function forgetResult() {
  shown = null;
  $("result").replaceChildren();
  $("design-link").href = "#/";
}

function showState() {
  const stale = Boolean(shown) && !(isReadable() && fingerprint(shown.request) === fingerprint(draft.request));
  const state = pending ? "running" : trouble ? "error" : stale ? "stale" : shown ? "current" : "empty";
  $("result").inert = stale;
  $("result").classList.toggle("stale", stale);
  if (state === $("output").dataset.state) return;
  $("output").dataset.state = state;
  $("state").replaceChildren(STATES[state]());
}

const runButton = (label) => button(label, () => $("inputs").requestSubmit(), { class: "primary" });
const addressOf = (id) => `#/jobs/${id}`;

const STATES = {
  running: () => banner("busy", "Designing…"),
  error: () => trouble,
  current: () => el("p.unseen", {}, `The verdict is ${$("result").querySelector(".badge").textContent}.`),
  stale: () =>
    banner(
      "review",
      "Out of date.",
      "The inputs have changed since this result.",
      runButton("Run again"),
      button("Restore its inputs", () => draft.replace(structuredClone(shown.request), "Restored the inputs.")),
    ),
  empty: () =>
    el(
      "div.placeholder",
      {},
      el("h2", {}, "No result yet"),
      el("p", {}, "Edit the inputs, then run them to see the verdict, the section, the checks and the diagrams."),
      runButton("Run this design"),
    ),
};
