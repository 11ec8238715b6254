// A result's files, each made on demand from the request that the result came from.

import * as api from "../common/api.js";
import { button, copy, el } from "../common/dom.js";
import { downloadButton } from "../common/download.js";
import { fileStem } from "../common/format.js";

const EXPORTS = [
  ["DXF", "drawing.dxf", { formats: "dxf" }],
  ["IFC", "model.ifc", { formats: "ifc" }],
  ["IFC 4.3", "model-4x3.ifc", { formats: "ifc", ifc_schema: "IFC4X3" }],
  ["PDF", "report.pdf", { formats: "pdf" }],
];

export function downloads({ job, request, address }) {
  const fault = el("p.fault", { role: "alert" });
  const offer = (label, name, fetchFile) => downloadButton(label, `${fileStem(job.name)}-${name}`, fetchFile, fault);
  const made = (query) => async () => Object.values(await api.makeFiles(request, query))[0];
  const share = ({ target }) => copy(new URL(address, location).href, target);
  return el(
    "div.buttons",
    {},
    el("span.muted", {}, "Download"),
    EXPORTS.map(([label, name, query]) => offer(label, name, made(query))),
    offer("JSON", "result.json", () => api.blob(job.links.result)),
    button("Copy link", share, { class: "apart" }),
    fault,
  );
}
