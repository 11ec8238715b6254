// How names, numbers and units read on the page.

import { DIMENSIONS } from "../constants.js";

export const NONE = "–";

const SPELLINGS = {
  spt_n: "SPT N",
  ka: "Ka",
  k0: "K0",
  kp: "Kp",
  kh: "kh",
  kh_submerged: "kh submerged",
  crs: "Map grid",
  epsg: "EPSG",
};

/** `wall_moment` is "Wall moment". */
export function words(name) {
  return SPELLINGS[name] ?? name.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

export const unitOf = (dimension, units) => DIMENSIONS[dimension]?.label[units] ?? "";

/** A result as an engineer writes it down: two decimals, but at least three digits. */
export function figure(value) {
  if (value === null || value === undefined) return NONE;
  const size = Math.abs(value);
  return size >= 1000 ? value.toFixed(0) : size >= 1 || size < 1e-6 ? value.toFixed(2) : value.toPrecision(3);
}

/** A failure never reads as 1.000. */
export function utilisation(value) {
  if (value === null || value === undefined) return NONE;
  return (value > 1 + 1e-9 ? Math.max(value, 1.001) : value).toFixed(3);
}

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A design's name as the start of a file's name, in any script. */
export function fileStem(name) {
  const parts = String(name ?? "").match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["wall"];
  return [...parts.join("-")].slice(0, 60).join("");
}
