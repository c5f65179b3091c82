/**
 * A stand-in for the npm package rhino3dm: change the import, and a program runs on this library.
 * @module opennurbs-ts/rhino3dm
 */
import * as classes from "./classes";
import { publish } from "./core/fields";
import { Handle, refuse, registry } from "./core/handle";
import { type RhinoModuleOptions, settings } from "./core/settings";
import * as enums from "./enums";
import { addStubs } from "./left-out";

export type * from "./classes";
export type { Color } from "./core/values";
export type * from "./enums";
export type { RhinoModuleOptions };

/** The release of rhino3dm whose names and behaviour this follows. */
const VERSION = "8.35.0";

type Classes = typeof classes;
type Enums = typeof enums;

/** What the factory gives: rhino3dm's classes and enumerations. */
export interface RhinoModule extends Classes, Enums {
  Version: string;
}

let members: object | undefined;

function makeMembers(): object {
  Object.assign(registry, classes);
  publish("ClassHandle", Handle);
  for (const [name, type] of Object.entries(classes)) publish(name, type);
  return { ...classes, ...enums, ...addStubs(), Version: VERSION, calledRun: true };
}

/** Gives the module. As with rhino3dm, that is the object of options itself, with the members added. */
export default async function rhino3dm(options: RhinoModuleOptions = {}): Promise<RhinoModule> {
  if (typeof options !== "object" || !options) refuse("The options must be an object.");
  const { mesher = settings.mesher, draco = settings.draco, printErr = settings.printErr } = options;
  if (mesher && typeof mesher !== "function") refuse('mesher must be meshGeometry from "opennurbs-ts".');
  Object.assign(settings, { mesher, draco, printErr });
  // Callers expect the callback after the factory has returned.
  await undefined;
  members ??= makeMembers();
  const module = Object.assign(options, members);
  module.onRuntimeInitialized?.();
  return module as unknown as RhinoModule;
}
