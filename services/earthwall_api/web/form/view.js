// What the form's parts share, and what outlasts a redraw. None of it is in the request.

export const view = {
  opened: new Map(), // whether the user has unfolded or folded a group, by its key
  columns: new Set(), // the columns added to tables, by key
  refused: null, // the pointer of the field that the service refused
  redraw() {},
  say() {},
};

// Beside what is required or already given, these fields are in sight. The others wait under "More".
const COMMON = new Set(
  `name method section top length spacing span angle diameter capacity cases supports prestress wale strut anchor_pile
  excavation_width water_behind water_front surcharge kh saturated_unit_weight friction_angle cohesion spt_n force
  stem_root_thickness toe_length slope_angle embedment concrete reinforcement stem heel toe elastic_modulus inertia
  section_modulus allowable_stress allowable_bending_stress allowable_shear_stress allowable_compression
  allowable_bearing wall apparent_pressure`.split(/\s+/),
);

export const isCommon = (field) => field.required || COMMON.has(field.key);
