// The service's public routes.

import { askForKey, authorization } from "./key.js";

const WAIT = { Prefer: "wait=25" }; // less than a proxy's usual patience
const ENDED = ["successful", "failed", "dismissed"];

/** A problem document as an error. `faults` are the fields that it names. */
class Problem extends Error {
  constructor({ detail, status, errors = [] }) {
    super(detail);
    this.status = status;
    this.faults = errors.filter((fault) => fault.pointer);
  }
}

export const hasEnded = (work) => ENDED.includes(work.status);

/** Fetches with the API key, and asks for one until it is accepted. */
export async function call(path, options = {}) {
  for (;;) {
    const sent = authorization();
    const response = await fetch(path, { ...options, headers: { ...options.headers, ...sent } }).catch(() => {
      throw new Problem({ detail: "The service cannot be reached. Is it running?", status: 503 });
    });
    if (response.ok) return response;
    const superseded = sent.Authorization !== authorization().Authorization;
    if (response.status === 401 && (superseded || (await askForKey()))) continue;
    const document = await response.json().catch(() => null);
    throw new Problem({ detail: `The service answered ${response.status}.`, status: response.status, ...document });
  }
}

export const json = async (path, options) => (await call(path, options)).json();

export const blob = async (path, options) => (await call(path, options)).blob();

export async function lines(path, options) {
  const text = await (await call(path, options)).text();
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Submits a request, and gives the job once it is successful. */
export async function runJob(request, query, signal) {
  const options = { method: "POST", body: JSON.stringify(request), signal };
  const headers = { ...WAIT, "Content-Type": "application/json" };
  return finished(await json(`/v1/jobs?${new URLSearchParams(query)}`, { ...options, headers }), signal);
}

export async function finished(job, signal) {
  while (!hasEnded(job)) job = await json(job.links.self, { headers: WAIT, signal });
  if (job.status !== "successful") throw new Problem(job.error ?? { detail: "The job was cancelled." });
  return job;
}

/** Files of a request, by name. The job that makes them is removed again. */
export async function makeFiles(request, query, signal) {
  const job = await runJob(request, query, signal);
  const files = await filesOf(job, Object.keys(job.links.files), signal);
  call(job.links.self, { method: "DELETE" }).catch(() => {}); // it expires anyway
  return files;
}

export async function filesOf(job, names, signal) {
  const fetched = names.map(async (name) => [name, await blob(job.links.files[name], { signal })]);
  return Object.fromEntries(await Promise.all(fetched));
}
