// Changes the unit system of a request without changing the wall.

import { DIMENSIONS } from "../constants.js";
import { isRecord, rebuilt } from "./values.js";

// A converted number is the shortest this near to the exact one, so a round trip gives back what was typed.
const RELATIVE_TOLERANCE = 5e-6;
const LENGTH_TOLERANCE = 5e-5; // m; it binds for high levels and map coordinates

export const SYSTEMS = Object.keys(DIMENSIONS.length.factor);

export function converted(value, field, from, to) {
  return rebuilt(value, field, (part, { dimension, fields = [] }) => {
    if (typeof part === "number") return convertedNumber(part, dimension, from, to);
    if (!isRecord(part)) return part;
    // A default such as a spacing of 1 means 1 m or 1 ft, so it has to be written down to stay the same.
    const defaults = fields
      .filter(({ key, fallback }) => typeof fallback === "number" && part[key] === undefined)
      .map((each) => [each.key, convertedNumber(each.fallback, each.dimension, from, to), each.fallback]);
    return { ...part, ...Object.fromEntries(defaults.filter(([, after, before]) => after !== before)) };
  });
}

function convertedNumber(value, dimension, from, to) {
  const factor = DIMENSIONS[dimension]?.factor;
  if (!factor || factor[from] === factor[to]) return value;
  const exact = (value * factor[from]) / factor[to];
  const most = ["length", "level"].includes(dimension) ? LENGTH_TOLERANCE / factor[to] : Infinity;
  const tolerance = Math.min(Math.abs(exact) * RELATIVE_TOLERANCE, most);
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(exact.toPrecision(digits));
    if (Math.abs(rounded - exact) <= tolerance) return rounded;
  }
  return exact;
}
