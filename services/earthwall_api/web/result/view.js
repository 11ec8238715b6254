// A result: the verdict and its reasons first, then the section, the checks, the springs and the diagrams.

import { card, el } from "../common/dom.js";
import { figure, unitOf, utilisation, words } from "../common/format.js";
import { checksCard, governingCheck } from "./checks.js";
import { downloads } from "./downloads.js";
import { pictureCard } from "./pictures.js";
import { springsCard } from "./springs.js";

const MEANINGS = {
  pass: "Nothing is known against this design.",
  review: "Not for construction until the reasons below are settled.",
  fail: "Not for construction.",
};
const FIGURES = {
  wall: {
    length: "length",
    required_length: "length",
    moment: "moment_per_length",
    deflection: "deflection",
    height: "length",
    base_width: "length",
  },
  quantities: { steel_weight: "force_per_length", concrete_volume: "volume_per_length" },
};

export function resultView(run) {
  const { result, pictures } = run;
  return el(
    "article",
    {},
    el(
      `section.card.verdict.${result.verdict}`,
      { "aria-label": "Verdict" },
      verdict(result),
      figures(result),
      downloads(run),
    ),
    notices("Reasons for review", "review", result.review),
    notices("Warnings", "warning", result.warnings),
    notices("Automatic sizing", "sizing", result.sizing),
    pictureCard("Section", pictures["section.svg"]),
    checksCard(result),
    result.cross_check && springsCard(result),
    pictureCard("Diagrams", pictures["diagrams.svg"], result.load_model),
    el("p.small-print", {}, `earthwall ${result.engine}. A qualified engineer must check a design before it is built.`),
  );
}

function verdict(result) {
  const governing = governingCheck(result);
  const unchecked = uncheckedNames(result.checks);
  return el(
    "header",
    {},
    el(`span.badge.${result.verdict}`, {}, words(result.verdict)),
    el(
      "div",
      {},
      el("h2", {}, result.name || words(result.type)),
      el("p", {}, meaning(result)),
      governing &&
        el(
          "p.muted",
          {},
          `Governing: ${words(governing.id)} (${governing.case}), utilisation ${utilisation(governing.utilisation)}.`,
        ),
      unchecked.length > 0 && el("p.muted", {}, `Not checked: ${unchecked.join(", ")}.`),
    ),
  );
}

function meaning({ verdict, checks, input }) {
  const failed = new Set(
    checks.filter((check) => check.status === "fail" && !check.safeguard).map(({ id }) => words(id)),
  );
  if (failed.size) return `${MEANINGS[verdict]} Fails: ${[...failed].join(", ")}.`;
  return verdict === "pass" && !input.safeguards
    ? "The bare method passes, with the safeguards off."
    : MEANINGS[verdict];
}

function uncheckedNames(checks) {
  const isUnchecked = ({ status }) => status === "not_checked";
  const ids = new Set(checks.filter(isUnchecked).map(({ id }) => id));
  const everywhere = (id) => checks.filter((check) => check.id === id).every(isUnchecked);
  return [...ids].map((id) => words(id) + (everywhere(id) ? "" : " (in some cases)"));
}

function figures(result) {
  const entry = (label, ...value) => el("div", {}, el("dt", {}, label), el("dd", {}, value));
  const numbers = Object.entries(FIGURES).flatMap(([part, dimensions]) =>
    Object.entries(dimensions)
      .filter(([key]) => result[part][key])
      .map(([key, dimension]) =>
        entry(words(key), figure(result[part][key]), " ", el("span.unit", {}, unitOf(dimension, result.units))),
      ),
  );
  const section = result.wall.section?.name;
  return el("dl.figures", {}, section && entry("Section", section), numbers);
}

function notices(heading, tone, list) {
  return (
    list.length > 0 &&
    card(
      heading,
      el(
        `ul.notices.${tone}`,
        {},
        list.map(({ message }) => el("li", {}, message)),
      ),
    )
  );
}
