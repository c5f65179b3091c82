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

const axisName = (axis: string, n: number): RegExp =>
  new RegExp(
    `^((pos|position|point|pt|coord|coordinate|vertex|location|cartesian|utm|p)${axis}|${axis}(pos|position|coord|coordinate|koordinate|value|utm|mm?|cm|ft)|points${n})$`,
  );

/** The rank of longitude and latitude among the names of x and y. */
const DEGREES_RANK = 4;

/** The names of each axis, best first: a projected coordinate before degrees, and an elevation before a height. */
const AXIS_NAMES: readonly (readonly RegExp[])[] = /* @__PURE__ */ (() => [
  [
    /^x$/,
    axisName("x", 0),
    /^((utm|grid)?(east|easting)|utme|ost|ostwert|rechtswert)$/,
    /^e$/,
    /^(lon|long|lng|longitude)$/,
  ],
  [/^y$/, axisName("y", 1), /^((utm|grid)?(north|northing)|utmn|nord|nordwert|hochwert)$/, /^n$/, /^(lat|latitude)$/],
  [
    /^z$/,
    axisName("z", 2),
    /^(el|elev|elevation|rl|ortho(metric)?(h|ht|height))$/,
    /^(alt|altitude)$/,
    /^(höhe|hoehe|ellips(oid|oidal)?(h|ht|height))$/,
    /^height$/,
    /^h$/,
  ],
])();

/** Other names of the other roles, in lower case and without punctuation or units. */
const SYNONYMS: Partial<Record<Role, RegExp>> = {
  nx: /^((norm|normals?)x|xnormal|normals0)$/,
  ny: /^((norm|normals?)y|ynormal|normals1)$/,
  nz: /^((norm|normals?)z|znormal|normals2)$/,
  red: /^((diffuse|colou?r)?(r|red)|rf|rot|rgba?0)$/,
  green: /^((diffuse|colou?r)?(g|green)|gf|grün|rgba?1)$/,
  blue: /^((diffuse|colou?r)?(b|blue)|bf|blau|rgba?2)$/,
  alpha: /^((diffuse|colou?r)?(a|alpha)|af|rgba3)$/,
};

const UNIT_SUFFIX =
  /(?<=\S)(?:\s*[([](.*)|(?:\s+in\s+|[\s_/.-]+)([mckdnuμ]?m|i?ft|us.?ft|ft.?us|feet|in|inch(?:es)?|met(?:er|re)s?|deg(?:rees)?|dd)$)/;

const lowerCase = (name: string): string => name.slice(0, 100).normalize("NFKC").toLowerCase();

/** A name in lower case, without punctuation or a unit in brackets: "X [m]" gives "x". */
export function plainName(name: string): string {
  return lowerCase(name)
    .replace(/(?<=.)[([].*/, "")
    .replace(/[^\p{L}\d]/gu, "");
}

/** What may be a unit in a column's name: "m" of "X [m]", "Easting_m" and "Xm". */
export function unitOfName(name: string): string {
  const [, bracketed, suffix] = UNIT_SUFFIX.exec(lowerCase(name)) ?? /^[xyz](mm?|cm|ft)$/.exec(lowerCase(name)) ?? [];
  return bracketed ?? suffix ?? "";
}

/** How good a name is for x (0), y (1) or z (2): 0 is the best, and -1 is no name of that axis. */
export function axisRank(name: string, axis: number): number {
  const plain = plainName(lowerCase(name).replace(UNIT_SUFFIX, ""));
  const rank = AXIS_NAMES[axis].findIndex((pattern) => pattern.test(plain));
  return rank >= 0 && axis < 2 && /^(deg|dd|°)/.test(unitOfName(name)) ? DEGREES_RANK : rank;
}

export function isInDegrees(name: string): boolean {
  return axisRank(name, 0) === DEGREES_RANK || axisRank(name, 1) === DEGREES_RANK;
}

/** The role that a name has on its own. */
export function roleOfName(name: string): Role | undefined {
  const plain = plainName(name);
  return ROLES.find((role, slot) =>
    slot < NORMAL_SLOT ? axisRank(name, slot) >= 0 : role === plain || SYNONYMS[role]?.test(plain),
  );
}

/** The columns of x, y and z. Two names of one kind go before better ones that do not match: a lone "N" is a number. */
function axisPlaces(names: readonly string[]): number[] {
  const ranks = [0, 1, 2].map((axis) => names.map((name) => axisRank(name, axis)));
  const best = ranks.map((ofAxis) => Math.min(...ofAxis.filter((rank) => rank >= 0)));
  const paired = Math.min(...ranks[0].filter((rank) => rank >= 0 && ranks[1].includes(rank)));
  const isMixed = best[0] !== best[1] && paired < Infinity;
  // A name with a suffix must not take the place of the bare one.
  return ranks.map((ofAxis, axis) => {
    const rank = isMixed && axis < 2 ? paired : best[axis];
    const bare = names.findIndex((name, i) => ofAxis[i] === rank && plainName(name) === ROLES[axis]);
    return bare >= 0 ? bare : ofAxis.indexOf(rank);
  });
}

/**
 * The role of each name among its neighbours. A role's own name beats a synonym, and a normal or a colour
 * needs all three of its parts: a lone "r" may be a radius.
 */
export function rolesOfNames(names: readonly string[]): (Role | undefined)[] {
  const plain = names.map(plainName);
  const alone = names.map(roleOfName);
  const others = ROLES.slice(NORMAL_SLOT).map((role) => (plain.includes(role) ? plain : alone).indexOf(role));
  const places = [...axisPlaces(names), ...others];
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
