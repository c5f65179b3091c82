// What expanding blocks would cost, worked out from the file alone.
import { DEFAULT_LIMITS } from "../archive/setup";
import { Stored } from "../archive/stored";
import type { Memory } from "../bytes/primitives";
import { OpenNurbsError } from "../errors";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import type { ONX_Model } from "../model/model";
import type { BlockGraph, BlockMember } from "../model/nesting/block-graph";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { isA } from "../realms";

/** What V8 takes on 64 bits, rounded up: for an object, a field or item with its boxed number, and a typed array. */
const [OBJECT_BYTES, FIELD_BYTES, VIEW_BYTES] = [48, 16, 200];
/** How much larger a stored mesh is, at a guess, once it is inflated and in double precision. */
const INFLATION = 4;

/** About the memory that a copy of a decoded value takes. */
export function footprintOf(value: unknown, sum: Memory = { heap: 0, arrays: 0 }, seen = new Set<object>()): Memory {
  if (typeof value !== "object" || value === null || seen.has(value)) return sum;
  seen.add(value);
  sum.heap += ArrayBuffer.isView(value) ? VIEW_BYTES : OBJECT_BYTES;
  if (ArrayBuffer.isView(value)) sum.arrays += value.byteLength;
  else if (value instanceof Stored) {
    if (value.isHeld) footprintOf(value.peek(), sum, seen);
    else if (value.excerpt) {
      sum.heap += 16 * VIEW_BYTES;
      sum.arrays += INFLATION * (value.excerpt.end - value.excerpt.start);
    }
  } else if (isA(value, Map)) footprintOf([...value], sum, seen);
  else {
    const parts = Array.isArray(value) ? value : Object.values(value);
    sum.heap += FIELD_BYTES * parts.length;
    for (const part of parts) footprintOf(part, sum, seen);
  }
  return sum;
}

/** Makes the function that sums a cost over all that an instance expands into, nested instances included. */
export function expandedCost(
  graph: BlockGraph,
  costOf: (member: BlockMember) => number,
): (instance: Readonly<ON_InstanceRef> | undefined) => number {
  const seen = new Set<ON_InstanceDefinition>();
  const sums = new Map<ON_InstanceDefinition | undefined, number>();
  const known = (instance?: Readonly<ON_InstanceRef>): number =>
    sums.get(instance && graph.definitionOf(instance)) ?? 0;
  return (instance) => {
    const root = instance && graph.definitionOf(instance);
    for (const block of root ? graph.nestedFirst([root], seen) : []) {
      sums.set(
        block,
        graph.membersOf(block).reduce((sum, member) => sum + costOf(member) + known(member.instance), 0),
      );
    }
    return known(instance);
  };
}

/** A byte of a mesh or cloud is only read, where one of a curve or surface is evaluated many times over. */
const READ_SHARE = 1 / 1000;

/** The work of going over geometry once, in bytes of curves and surfaces. */
export function workOf(geometry: Readonly<ON_Geometry>): number {
  const { heap, arrays } = footprintOf(geometry);
  if (/^ON_(Mesh|Point|PointCloud|InstanceRef)$/.test(geometry.type)) return READ_SHARE * (heap + arrays);
  return heap + (geometry.type === "ON_Brep" || geometry.type === "ON_Extrusion" ? Math.min(arrays, heap) : arrays);
}

/** Refuses a count past a limit that grows in proportion when `maxBlockExpansion` is raised. */
export function checkScaledLimit(model: ONX_Model, count: number, most: number, what: (limit: number) => string): void {
  const limit = most * Math.max(1, model.limits.maxBlockExpansion / DEFAULT_LIMITS.maxBlockExpansion);
  if (count <= limit) return;
  throw new OpenNurbsError(
    "limit-exceeded",
    `Blocks expand into ${what(limit)}. Choose fewer objects, or raise the limit maxBlockExpansion.`,
  );
}
