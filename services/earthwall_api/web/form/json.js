// The draft as JSON, to edit, and to copy as it is or as a curl command.

import { $, copy } from "../common/dom.js";
import { hasKey } from "../common/key.js";
import * as draft from "../request/draft.js";
import { parseRequest, prettyJson } from "../request/values.js";

/** Why the text is no request; empty if it is one. Until it is mended, the draft keeps the last that was. */
export let jsonFault = "";

export function startJsonView() {
  $("json").addEventListener("input", () => {
    let request = draft.request;
    try {
      request = parseRequest($("json").value);
      setFault("");
    } catch (error) {
      setFault(`This is not a request yet: ${error.message}.`);
    }
    draft.set([], request);
  });
  $("copy-json").addEventListener("click", ({ target }) => copy(prettyJson(draft.request), target));
  $("copy-curl").addEventListener("click", ({ target }) => copy(curlCommand(), target));
}

export function showJson() {
  $("json").value = prettyJson(draft.request);
  setFault("");
}

function setFault(message) {
  $("json-fault").textContent = jsonFault = message;
  $("json").ariaInvalid = $("copy-json").disabled = $("copy-curl").disabled = Boolean(message);
}

/** The quoted here-document keeps the shell out of users' text, and the key itself is never copied. */
function curlCommand() {
  const lines = [
    `curl -sS --fail-with-body '${location.origin}/v1/jobs?formats=dxf,ifc,pdf'`,
    hasKey() && '-H "Authorization: Bearer $EARTHWALL_API_KEY"',
    "-H 'Content-Type: application/json' -H 'Prefer: wait=60' --data-binary @- <<'REQUEST'",
  ];
  return `${lines.filter(Boolean).join(" \\\n  ")}\n${prettyJson(draft.request)}\nREQUEST\n`;
}
