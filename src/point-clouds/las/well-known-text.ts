/** A node of well-known text, such as `UNIT["metre",1]`. */
interface WktNode {
  readonly keyword: string;
  readonly words: string[];
  readonly children: WktNode[];
}

/** The sizes in metres of the units that a coordinate system states. */
export interface StatedUnits {
  readonly horizontal?: number;
  readonly vertical?: number;
  /** x and y are longitude and latitude. */
  readonly isGeographic?: boolean;
}

/** 1200/3937 m. */
export const SURVEY_FOOT = 0.3048006096012192;

export const looksLikeWkt = (text: string): boolean => /^\s*\w+\s*[[(]/.test(text);

/** Every node, in the order of the text. */
function nodesOf(text: string): WktNode[] {
  const nodes: WktNode[] = [];
  const open: WktNode[] = [];
  for (const [token, word, bracket] of text.matchAll(/"[^"]*"|([^\s",[\]()]+)\s*([[(])?|[\])]/g)) {
    if (bracket) {
      const node = { keyword: word.toUpperCase(), words: [], children: [] };
      open.at(-1)?.children.push(node);
      open.push(node);
      nodes.push(node);
    } else if (token === "]" || token === ")") open.pop();
    else open.at(-1)?.words.push(word ?? token);
  }
  return nodes;
}

/** The unit stands in the system itself, or in version 2 also in each axis. */
function unitOf(system: WktNode | undefined): number | undefined {
  const unit = system?.children
    .flatMap((child) => (child.keyword === "AXIS" ? child.children : [child]))
    .find(({ keyword }) => keyword === "UNIT" || keyword === "LENGTHUNIT");
  if (!unit) return undefined;
  // Some writers give a size of 1 whatever the name.
  if (/survey.f(oo|ee)t|foot.us/i.test(unit.words[0] ?? "")) return SURVEY_FOOT;
  const size = Number(unit.words[1]);
  return size > 0 && size < Infinity ? size : undefined;
}

export function unitsOfWkt(text: string): StatedUnits {
  const nodes = nodesOf(text);
  const first = (pattern: RegExp): WktNode | undefined => nodes.find(({ keyword }) => pattern.test(keyword));
  const system = first(
    /^(PROJCS|GEOCCS|GEOGCS|LOCAL_CS|(PROJ|PROJECTED|GEOD|GEODETIC|GEOG|GEOGRAPHIC|ENG|ENGINEERING)CRS)$/,
  );
  const isGeographic =
    system?.keyword.startsWith("GEOG") ||
    system?.children.some(({ keyword, words }) => keyword === "CS" && /ellipsoidal/i.test(words[0] ?? ""));
  return {
    horizontal: isGeographic ? undefined : unitOf(system),
    vertical: unitOf(first(/^VERT(_?CS|CRS|ICALCRS)$/)),
    isGeographic,
  };
}

/** The text of a coordinate system that states nothing but its unit. */
export function localWkt(name: string, meters: number): string {
  const unit = `UNIT["${name.replaceAll('"', "")}",${meters}]`;
  return `LOCAL_CS["Local",LOCAL_DATUM["Local",32767],${unit},AXIS["X",EAST],AXIS["Y",NORTH]]`;
}
