import { expect } from "vitest";
import { meshVertexNormals, ON_Mesh } from "../../src";
import { complaintAbout } from "../support/breps";
import { rhino } from "../support/rhino3dm";
import { gridOf, steps } from "../support/shapes";

const CORNERS = Array.from({ length: 8 }, (_, i) => [i & 1, (i >> 1) & 1, i >> 2]);
export const CUBE_QUADS = [0, 1, 5, 4, 1, 3, 7, 5, 3, 2, 6, 7, 2, 0, 4, 6, 0, 2, 3, 1, 4, 5, 7, 6];

export const cube = (quads = CUBE_QUADS) => ON_Mesh.fromArrays({ vertices: CORNERS.flat(), quads });

/** A cube whose faces each have their own vertices and normals. */
export function looseCube() {
  const mesh = ON_Mesh.fromArrays({ vertices: CUBE_QUADS.flatMap((i) => CORNERS[i]), quads: [...CUBE_QUADS.keys()] });
  return Object.assign(mesh, { normals: meshVertexNormals(mesh) });
}

const flat = (value) => (typeof value === "object" ? [...value].flatMap(flat) : [value]);

/** Compares nested lists of numbers, relative to their size where that is above 1. */
export function expectClose(actual, expected, tolerance = 1e-10) {
  const wanted = flat(expected);
  const near = (x, i) => Math.abs(x - wanted[i]) <= tolerance * Math.max(1, Math.abs(x));
  expect(flat(actual).map((x, i) => (near(x, i) ? wanted[i] : x))).toEqual(wanted);
}

export const pointsOf = (shape) =>
  typeof shape.domain === "function"
    ? gridOf(shape, 7).map(([u, v]) => shape.pointAt(u, v))
    : steps(shape.domain, 23).map((t) => shape.pointAt(t));

const domainsOf = (shape) => (typeof shape.domain === "function" ? [shape.domain(0), shape.domain(1)] : shape.domain);

/** Asserts that two curves or surfaces have the same domains, and the same point at each parameter. */
export function expectSameShape(actual, expected, tolerance) {
  expectClose([domainsOf(actual), pointsOf(actual)], [domainsOf(expected), pointsOf(expected)], tolerance);
}

export function expectValid(...geometries) {
  expect(geometries.map((geometry) => complaintAbout(geometry))).toEqual(geometries.map(() => ""));
}

export const theirPlane = ({ origin, xAxis, yAxis, zAxis }) => ({ origin, xAxis, yAxis, zAxis });
export const theirCircle = ({ plane, radius }) => Object.assign(new rhino.Circle(radius), { plane: theirPlane(plane) });
export const theirCylinder = (cylinder) => new rhino.Cylinder(theirCircle(cylinder), cylinder.height);
export const theirLine = ({ from, to }) => new rhino.Line(from, to);
export const theirSphere = ({ center, radius }) => new rhino.Sphere(center, radius);
