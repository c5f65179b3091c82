import { OpenNurbsError, type Warning } from "../../errors";
import { CloudBuilder } from "../io/cloud-builder";
import { COLOR_SLOT, type Column, ROLES, rolesOfNames } from "../io/columns";
import type { PointReadOptions } from "../io/reading";
import { listed, quoted } from "../result";
import { FLOAT32, FLOAT64, INT8, type PlyElement, type PlyHeader, TYPE_SIZES, UINT8 } from "./header";
import { scalarNameFinder } from "./scalar-names";

/** The element that holds the points, and where its rows go. */
export interface Vertices {
  readonly element: PlyElement;
  readonly builder: CloudBuilder;
}

/** Finds the points among a header's elements, and says what will be left out. */
export function planVertices(header: PlyHeader, options: PointReadOptions): Vertices {
  const element = header.elements.find(({ name }) => /^(vertex|vertices|points?)$/i.test(name));
  if (!element) throw new OpenNurbsError("not-found", "The PLY file has no vertex element.");
  const roles = rolesOfNames(element.properties.map(({ name, lengthType }) => (lengthType === undefined ? name : "")));
  const warnings: Warning[] = [];
  if (!roles.includes("x") || !roles.includes("y")) {
    const names = listed(element.properties.map(({ name }) => quoted(name)));
    throw new OpenNurbsError("not-found", `The PLY file's vertices have no x and y, only: ${names || "nothing"}.`);
  }
  if (!roles.includes("z")) warnings.push({ code: "assumed-columns", message: "The vertices have no z, so it is 0." });

  const scalarName = scalarNameFinder(header.comments);
  const colorTypes: number[] = [];
  const properties = element.properties.map((property, i) => {
    if (ROLES.slice(COLOR_SLOT).every((role) => role !== roles[i])) return property;
    // Writers that declare a colour as "char" mean its eight bits.
    const type = property.type === INT8 ? UINT8 : property.type;
    colorTypes.push(type);
    return { ...property, type };
  });
  const columns = properties.map(({ name, lengthType }, i): Column => {
    return lengthType === undefined ? (roles[i] ?? { scalar: scalarName(name) }) : undefined;
  });
  const leftOut = [
    ...properties.filter((_, i) => !columns[i]).map(({ name }) => `the vertex list ${quoted(name)}`),
    ...header.elements
      .filter((other) => other !== element && other.count > 0)
      .map(({ name, count }) => `the element ${quoted(name)} (${count})`),
  ];
  if (leftOut.length > 0) warnings.push({ code: "left-out", message: `Left out: ${listed(leftOut)}.` });

  const isFloat = colorTypes.some((type) => type === FLOAT32 || type === FLOAT64);
  const isSmall = colorTypes.every((type) => type === UINT8);
  const limit = isSmall || isFloat ? 255 : 65535;
  // Text may hold fractions whatever its header declares.
  const isBytes = isSmall && header.format !== "ascii";
  element.properties.splice(0, properties.length, ...properties);
  return { element, builder: new CloudBuilder(columns, { limit, isBytes, isFloat }, options, warnings) };
}

/** The fewest bytes that the elements up to and including `last` can take. */
export function leastBodySize(header: PlyHeader, last: PlyElement): number {
  let size = 0;
  for (const { count, properties } of header.elements.slice(0, header.elements.indexOf(last) + 1)) {
    for (const { type, lengthType } of properties) {
      size += count * (header.format === "ascii" ? 2 : TYPE_SIZES[lengthType ?? type]);
    }
  }
  // The last line needs no ending.
  return header.format === "ascii" ? size - 1 : size;
}
