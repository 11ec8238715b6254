// How far a batch has come, with its Cancel button or, once it has ended, its downloads.

import * as api from "../common/api.js";
import { $, button, copy, el, fill } from "../common/dom.js";
import { downloadButton } from "../common/download.js";
import { counted } from "../common/format.js";

const COUNTS = { pass: "passed", review: "review", fail: "failed", refused: "refused" };
const STATUSES = {
  accepted: "Waiting",
  running: "Running",
  successful: "Finished",
  failed: "Failed",
  dismissed: "Cancelled",
};
const FILES = [
  ["Everything (zip)", "archive", "archive.zip"],
  ["Summary (XLSX)", "summary_xlsx", "summary.xlsx"],
  ["Summary (CSV)", "summary_csv", "summary.csv"],
];

const standing = el("div");
let phase = null; // the buttons are replaced only when this changes, so that none is lost under a click

export function showProgress(batch) {
  const heading = `${STATUSES[batch.status]}: ${batch.done.toLocaleString("en")} of ${counted(batch.total, "design")}`;
  const counts = Object.entries(COUNTS).map(([verdict, key]) => [verdict, batch[key]]);
  const share = ([verdict, count]) => {
    const part = el(`span.${verdict}`);
    part.style.width = `${(100 * count) / batch.total}%`;
    return part;
  };
  const meter = {
    role: "progressbar",
    "aria-label": "Done",
    "aria-valuenow": batch.done,
    "aria-valuemax": batch.total,
  };
  const tally = counts.map(([verdict, count]) => el(`li.${verdict}`, {}, `${count.toLocaleString("en")} ${verdict}`));
  fill(standing, el("h2", {}, heading), el("div.meter", meter, counts.map(share)), el("ul.tally", {}, tally));
  const now = `${batch.id} ${api.hasEnded(batch)}`;
  if (phase !== now) fill($("progress"), standing, actions(batch));
  phase = now;
  $("progress").hidden = false;
}

function actions(batch) {
  const fault = el("p.fault", { role: "alert" });
  const cancel = () =>
    api.call(`${batch.links.self}/cancel`, { method: "POST" }).catch((error) => (fault.textContent = error.message));
  const files = FILES.map(([label, link, name]) =>
    downloadButton(label, name, () => api.blob(batch.links[link]), fault),
  );
  return el(
    "div.buttons",
    {},
    api.hasEnded(batch) ? [el("span.muted", {}, "Download"), files] : button("Cancel the batch", cancel),
    button("Copy link", ({ target }) => copy(new URL(`#/batches/${batch.id}`, location).href, target), {
      class: "apart",
    }),
    fault,
  );
}
