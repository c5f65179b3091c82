import { nameDistinguisher, SCALAR_PREFIX } from "../io/columns";

// A property's name is one plain word. Any other name is given in a comment, as "name_of PROPERTY ESCAPED_NAME".
const KEYWORD = "name_of";
/** CloudCompare's parser refuses words above 255 characters and lines above 1023. */
const LONGEST_WORD = 100;
const LONGEST_COMMENT = 1000;

/** Returns a function that gives the property for a scalar's name, and the comments that restore the name. */
export function scalarPropertyNamer(): (name: string) => { property: string; comments: string[] } {
  const distinguish = nameDistinguisher();
  return (name) => {
    // Some readers look for "end_header" anywhere.
    const word = name.replace(/[^\w.-]/g, "_").replace(/end_header/gi, "end-header");
    const property = distinguish(SCALAR_PREFIX + word.slice(0, LONGEST_WORD));
    if (property === SCALAR_PREFIX + name) return { property, comments: [] };
    const escaped = name.replace(/[^a-z\d]/gi, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    const pieces = escaped.match(new RegExp(`.{1,${LONGEST_COMMENT - 2 * LONGEST_WORD}}`, "g")) ?? [""];
    return { property, comments: pieces.map((piece) => `${KEYWORD} ${property} ${piece}`) };
  };
}

/** Returns a function that gives the scalar's name for a property. */
export function scalarNameFinder(comments: readonly string[]): (property: string) => string {
  const escapedNames = new Map<string, string>();
  for (const comment of comments) {
    const [keyword, property, piece = ""] = comment.split(" ");
    if (keyword === KEYWORD) escapedNames.set(property, (escapedNames.get(property) ?? "") + piece);
  }
  return (property) =>
    escapedNames
      .get(property)
      ?.replace(/\\u([\da-f]{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))) ??
    (property.startsWith(SCALAR_PREFIX) ? property.slice(SCALAR_PREFIX.length) : property);
}
