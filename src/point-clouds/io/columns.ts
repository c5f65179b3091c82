/** What a column or a PLY property can be, other than a scalar value. The position is its slot in a row. */
export const ROLES = ["x", "y", "z", "nx", "ny", "nz", "red", "green", "blue", "alpha"] as const;
export type Role = (typeof ROLES)[number];

export const NORMAL_SLOT = 3;
export const COLOR_SLOT = 6;
export const ALPHA_SLOT = 9;
export const FIRST_SCALAR_SLOT = 10;
/** The slot of a column that is not read. */
export const NO_SLOT = -1;
/** The most columns or properties that a row may have. */
export const MAX_COLUMNS = 4096;
/** CloudCompare loads PLY properties with this prefix as scalar fields. */
export const SCALAR_PREFIX = "scalar_";

/** A role, a named scalar value, or nothing to read. */
export type Column = Role | { scalar: string } | undefined;

/** Other names of each role, in lower case and without punctuation or units. */
const SYNONYMS: Record<Role, RegExp> = {
  x: /^((pos|position|point|pt|coord|coordinate|vertex|location|cartesian|p)x|x(pos|position|coord|coordinate|koordinate|value|mm?|cm|ft)|points0|e|east|easting|ost|ostwert|rechtswert|lon|long|longitude)$/,
  y: /^((pos|position|point|pt|coord|coordinate|vertex|location|cartesian|p)y|y(pos|position|coord|coordinate|koordinate|value|mm?|cm|ft)|points1|n|north|northing|nord|nordwert|hochwert|lat|latitude)$/,
  z: /^((pos|position|point|pt|coord|coordinate|vertex|location|cartesian|p)z|z(pos|position|coord|coordinate|koordinate|value|mm?|cm|ft)|points2|h|height|el|elev|elevation|alt|altitude|höhe|hoehe)$/,
  nx: /^((norm|normals?)x|xnormal|normals0)$/,
  ny: /^((norm|normals?)y|ynormal|normals1)$/,
  nz: /^((norm|normals?)z|znormal|normals2)$/,
  red: /^((diffuse|colou?r)?(r|red)|rf|rot|rgba?0)$/,
  green: /^((diffuse|colou?r)?(g|green)|gf|grün|rgba?1)$/,
  blue: /^((diffuse|colou?r)?(b|blue)|bf|blau|rgba?2)$/,
  alpha: /^((diffuse|colou?r)?(a|alpha)|af|rgba3)$/,
};

/** A name in lower case, without punctuation or a unit in brackets: "X [m]" gives "x". */
export function plainName(name: string): string {
  return name
    .slice(0, 100)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=.)[([].*/, "")
    .replace(/[^\p{L}\d]/gu, "");
}

/** The role that a name has on its own. */
export function roleOfName(name: string): Role | undefined {
  const plain = plainName(name);
  return ROLES.find((role) => role === plain || SYNONYMS[role].test(plain));
}

/**
 * The role of each name among its neighbours. A role's own name beats a synonym, and a normal or a colour
 * needs all three of its parts: a lone "r" may be a radius.
 */
export function rolesOfNames(names: readonly string[]): (Role | undefined)[] {
  const plain = names.map(plainName);
  const alone = names.map(roleOfName);
  const places = ROLES.map((role) => (plain.includes(role) ? plain.indexOf(role) : alone.indexOf(role)));
  if (places.slice(NORMAL_SLOT, COLOR_SLOT).includes(-1)) places.fill(-1, NORMAL_SLOT, COLOR_SLOT);
  if (places.slice(COLOR_SLOT, ALPHA_SLOT).includes(-1)) places.fill(-1, COLOR_SLOT);
  return names.map((_, column) => ROLES[places.indexOf(column)]);
}

/** Returns a function that numbers the names which it has seen before. */
export function nameDistinguisher(): (name: string) => string {
  const lastNumbers = new Map<string, number>();
  return (name) => {
    let unique = name;
    let number = lastNumbers.get(name) ?? 1;
    while (lastNumbers.has(unique)) unique = `${name}_${++number}`;
    lastNumbers.set(unique, 1).set(name, number);
    return unique;
  };
}
