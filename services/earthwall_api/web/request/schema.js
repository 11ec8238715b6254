// Reads the requests' JSON Schema into a tree of fields, which everything else on the page works from.
//
// A field has `key`, `label`, `hint`, `required` and `fallback` (its default), and what it may hold: a `number` (of a
// `dimension`), `text`, one of `choices`, `fields`, a list of `item` (`size` of them, if fixed) or `entry` by name.
// Its `kind` tells how it is edited: as a "group", a "table", a "choice" or "typed" into one box.

import { words } from "../common/format.js";

/** The root field of each wall type. */
export const wallTypes = new Map();

const SHELVES = { Wall: "sheet_piles", Wale: "h_shapes", Strut: "h_shapes", TieWale: "channels", Bars: "bars" };

export function readSchema({ components: { schemas } }) {
  const alternatives = (schema) =>
    schema.$ref
      ? alternatives(schemas[schema.$ref.split("/").pop()])
      : (schema.anyOf?.flatMap(alternatives) ?? [schema]);

  function describe(schema, key = "") {
    const forms = alternatives(schema);
    const hint = (schema.description ?? forms[0].description ?? "").replace(/ Unit: .*$/, "");
    const field = { key, label: words(key), hint, fallback: schema.default, choices: [] };
    for (const form of forms) Object.assign(field, holds(form));
    return { ...field, kind: kindOf(field), hint: hint + howToType(field) };
  }

  function holds(form) {
    if (form.enum) return { choices: form.enum };
    if (form.properties) return { fields: Object.keys(form.properties).map((key) => member(form, key)) };
    if (form.prefixItems) return { item: describe(form.prefixItems[0]), size: form.prefixItems.length };
    if (form.type === "array") return { item: describe(form.items) };
    if (form.type === "object") return { entry: describe(form.additionalProperties) };
    if (form.type === "boolean") return { choices: [true, false] };
    if (form.type === "string") return { text: true };
    if (form.type === "null") return { nullable: true };
    return { number: true, dimension: form["x-dimension"] };
  }

  const member = (owner, key) => ({
    ...describe(owner.properties[key], key),
    required: owner.required.includes(key),
    shelf: ["section", "bar"].includes(key) ? SHELVES[owner.title] : undefined,
  });

  for (const [type, $ref] of Object.entries(schemas.Request.discriminator.mapping)) {
    wallTypes.set(type, describe({ $ref }, type));
  }
}

function kindOf({ number, text, fields, item, choices }) {
  if (number || text) return "typed";
  if (fields) return "group";
  if (item?.fields || item?.size) return "table";
  return choices.length ? "choice" : "typed";
}

function howToType(field) {
  if (field.entry) return " Write name: value; name: value.";
  return field.item && kindOf(field) === "typed" ? " Put ; between several." : "";
}

/** The dimension of a field's numbers, also where they stand in a list or by name. */
export const dimensionOf = (field) => field.dimension ?? (field.item ?? field.entry)?.dimension;
