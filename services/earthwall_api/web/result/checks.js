// The checks as utilisation bars: the governing one, those that fail, those not checked, and then those that pass.

import { button, card, el, fill } from "../common/dom.js";
import { figure, utilisation, words } from "../common/format.js";

const ORDER = ["fail", "not_checked", "pass"];
const FULL_BAR = 1.25; // the utilisation at a bar's end; the style sheet marks 1 at four fifths

export const governingCheck = ({ checks, governing }) =>
  checks
    .filter(({ id, case: name }) => id === governing?.id && name === governing.case)
    .sort((a, b) => b.utilisation - a.utilisation)[0];

export function checksCard(result) {
  const governing = governingCheck(result);
  const rank = (check) => (check === governing ? -1 : ORDER.indexOf(check.status));
  const all = result.checks.toSorted(
    (a, b) => rank(a) - rank(b) || b.utilisation - a.utilisation || b.demand - a.demand,
  );
  const worst = all.filter(
    (check) =>
      check.status === "fail" || check === all.find(({ id, status }) => id === check.id && status === check.status),
  );
  const list = el("div.checks");
  const show = (checks) =>
    fill(
      list,
      checks.map((check) => checkRow(check, check === governing)),
    );
  const toggle = ({ target }) => {
    const every = target.ariaPressed !== "true";
    target.ariaPressed = every;
    show(every ? all : worst);
  };
  show(worst);
  const about = "Each check in its worst case. Utilisation is demand over limit, and above 1 fails.";
  const every = all.length > worst.length && button(`Every case (${all.length})`, toggle, { "aria-pressed": "false" });
  return card("Checks", el("div.lead", {}, el("p.muted", {}, about), every), list);
}

function checkRow(check, governs) {
  const tone = check.status === "fail" && check.safeguard ? "review" : check.status;
  const tags = [governs && "governing", check.safeguard && "safeguard"].filter(Boolean);
  return el(
    `details.check.${tone}`,
    {},
    el(
      "summary",
      {},
      el(
        "span.what",
        {},
        el("strong", {}, words(check.id)),
        " ",
        el("span.muted", {}, [check.case, ...tags].join(" · ")),
      ),
      el("span.sides", {}, sides(check)),
      bar(check),
      el("span.ratio", {}, utilisation(check.utilisation)),
      el("span.status", {}, words(check.status)),
    ),
    el("p.formula", {}, subscripted(check.formula)),
    el(
      "p",
      {},
      check.terms.map(({ symbol, value, unit }) =>
        el("span.term", {}, subscripted(symbol), ` = ${figure(value)} ${unit}`),
      ),
    ),
    el("p.muted", {}, `Source: ${check.source}`),
  );
}

function sides({ demand, limit, unit, formula }) {
  if (demand === null) return "demand unknown";
  if (/^F [≤=]/.test(formula)) return `factor ${limit === null ? "unknown" : figure(limit)}, needs ${figure(demand)}`;
  return limit === null ? `${figure(demand)} ${unit}, no limit` : `${figure(demand)} of ${figure(limit)} ${unit}`;
}

/** What was not checked has no bar at all: an empty one would read as a wide margin. */
function bar({ status, utilisation }) {
  if (status === "not_checked") return el("span.no-bar");
  const level = el("span");
  level.style.width = `${Math.min((utilisation ?? FULL_BAR) / FULL_BAR, 1) * 100}%`;
  return el("span.bar", {}, level);
}

const subscripted = (text) =>
  text.split(/_([\p{L}\p{N}]+)/u).map((piece, at) => (at % 2 ? el("sub", {}, piece) : piece));
