// The safeguards' spring analysis beside the hand method.

import { card, el, fill, option, scroller } from "../common/dom.js";
import { figure, NONE, unitOf } from "../common/format.js";

export function springsCard({ cross_check: largest, units }) {
  const comparisons = [largest, ...largest.stages];
  const body = el("tbody");
  const show = (at) =>
    fill(
      body,
      quantities(comparisons[at]).map((quantity) => row(quantity, units)),
    );
  const options = comparisons.map(({ name }, at) => option(at, name ?? "Largest of all"));
  const choice = el("select", { "aria-label": "Stage or case", onchange: ({ target }) => show(target.value) }, options);
  const headings = ["Hand method", "Springs", "Springs / hand"].map((text) => el("th.number", { scope: "col" }, text));
  const about = "The same wall as a beam on elasto-plastic springs. A dash means no value, as after a collapse.";
  show(0);
  return card(
    "Springs beside the hand method",
    el("div.lead", {}, el("p.muted", {}, about), largest.stages.length > 1 && choice),
    scroller("Comparison", el("table.data", {}, el("thead", {}, el("tr", {}, el("td"), headings)), body)),
  );
}

const quantities = (each) => [
  ["Moment", "moment_per_length", each.hand_moment, each.moment],
  ["Deflection", "deflection", each.hand_deflection, each.deflection],
  ...each.supports.map((support) => [
    `Reaction, ${support.name}`,
    "force_per_length",
    support.hand_reaction,
    support.reaction,
  ]),
];

function row([label, dimension, hand, springs], units) {
  const ratio = hand && springs !== null ? (springs / hand).toFixed(2) : NONE;
  return el(
    "tr",
    {},
    el("th", { scope: "row" }, label, " ", el("span.unit", {}, unitOf(dimension, units))),
    [figure(hand), figure(springs), ratio].map((text) => el("td.number", {}, text)),
  );
}
