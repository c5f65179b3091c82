import type { MeshingOptions } from "../meshing/meshing-options";
import type { Arguments } from "./arguments";
import { type Flags, UsageError } from "./syntax";

/** The flags of every command that meshes. */
export const MESHING_FLAGS: Flags = {
  remesh: { help: "ignore the stored render meshes and make new ones" },
  "chord-tolerance": {
    value: "LENGTH",
    help: "how far a new mesh may stray, in model units (default: 1/1000 of each object's size)",
  },
  "angle-tolerance": { value: "DEGREES", help: "how far a shape may turn along a side of a triangle (default: 15)" },
};

function positiveNumber(args: Arguments, name: string): number | undefined {
  const value = args.number(name);
  if (value !== undefined && value <= 0) throw new UsageError(`--${name} must be greater than zero, not ${value}.`);
  return value;
}

/** Reads {@link MESHING_FLAGS}. Call it before any long work, so that bad usage is reported at once. */
export function meshingOptions(args: Arguments): MeshingOptions {
  const degrees = positiveNumber(args, "angle-tolerance");
  return {
    chordTolerance: positiveNumber(args, "chord-tolerance"),
    angleTolerance: degrees === undefined ? undefined : (degrees * Math.PI) / 180,
    remesh: args.has("remesh"),
  };
}
