import { ON_Plane } from "../../math/plane";
import { metersPerUnit } from "../../math/units";
import { length, type ON_3dVector, pointAtIndex } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import { transformObjects } from "../../transforms/transform-objects";
import { changeUnits } from "../../transforms/units/change-units";
import type { Arguments } from "../arguments";
import type { Command } from "../command";
import { editModel, SAVE_FLAGS } from "../model-files";
import { PLANE_FLAG, planeFromFlag } from "../plane-flag";
import { SELECTION_FLAGS } from "../selection";
import { UsageError } from "../syntax";
import { objectsToTransform } from "../transform-selection";
import { unitFlag } from "../units";

const MOTIONS = ["scale", "mirror", "rotate", "move"];
/** Each flag that does nothing by itself, and those that it serves. */
const SERVES: Readonly<Record<string, readonly string[]>> = {
  axis: ["rotate"],
  center: ["scale", "mirror", "rotate"],
  plane: ["scale", "mirror", "rotate"],
  relabel: ["units"],
  name: MOTIONS,
  layer: MOTIONS,
  id: MOTIONS,
};

function checkCombination(args: Arguments): void {
  const listed = (flags: readonly string[]): string => flags.map((flag) => `--${flag}`).join(" or ");
  const jobs = [...MOTIONS, "units"];
  if (!jobs.some((flag) => args.has(flag))) throw new UsageError(`Say what to do: ${listed(jobs)}.`);
  for (const [flag, served] of Object.entries(SERVES)) {
    if (args.has(flag) && !served.some((other) => args.has(other))) {
      throw new UsageError(`--${flag} applies only with ${listed(served)}.`);
    }
  }
}

function vectorFlag(args: Arguments, flag: string): ON_3dVector | undefined {
  const numbers = args.numbers(flag, 3);
  return numbers && pointAtIndex(numbers, 0);
}

/** 0, 1 or 2 if a flag says x, y or z. */
function axisIndex(args: Arguments, flag: string): number | undefined {
  const index = ["x", "y", "z"].indexOf(args.text(flag)?.toLowerCase() ?? "");
  return index < 0 ? undefined : index;
}

/** Reads the flags before any long work. Planes may be named in the model, so the transformation waits for it. */
function xformFromFlags(args: Arguments): (model: ONX_Model) => ON_Xform {
  const [factors, degrees] = [args.numbers("scale", 1, 3), args.number("rotate")];
  const [center, move] = [vectorFlag(args, "center"), vectorFlag(args, "move")];
  const [turnAxis, mirrorAxis] = [axisIndex(args, "axis"), axisIndex(args, "mirror")];
  const direction = turnAxis === undefined ? vectorFlag(args, "axis") : undefined;
  if (factors?.includes(0)) throw new UsageError("--scale cannot be zero: that would flatten the objects.");
  if (direction && !(length(direction) > 0)) throw new UsageError("--axis needs a direction that has a length.");
  return (model) => {
    const given = planeFromFlag(model, args) ?? ON_Plane.worldXY;
    const plane = center ? given.withOrigin(center) : given;
    const axes = [plane.xAxis, plane.yAxis, plane.zAxis];
    const mirror =
      mirrorAxis === undefined
        ? planeFromFlag(model, args, "mirror")
        : ON_Plane.fromNormal(plane.origin, axes[mirrorAxis]);
    const steps = [
      factors && ON_Xform.scaleInPlane(plane, factors[0], factors[1] ?? factors[0], factors[2] ?? factors[0]),
      mirror &&
        ON_Xform.mirror(center && /^(xy|yz|zx)$/i.test(args.text("mirror") ?? "") ? mirror.withOrigin(center) : mirror),
      degrees === undefined
        ? undefined
        : ON_Xform.rotation(((degrees % 360) * Math.PI) / 180, direction ?? axes[turnAxis ?? 2], plane.origin),
      move && ON_Xform.translation(move),
    ];
    return steps.reduce((first: ON_Xform, next) => next?.multiply(first) ?? first, ON_Xform.identity);
  };
}

export const transform: Command = {
  name: "transform",
  summary: "Move, rotate, scale or mirror objects, or change the model's unit.",
  operands: ["IN", "OUT"],
  flags: {
    scale: { value: "F|X,Y,Z", help: "scale evenly, or along the plane's axes" },
    mirror: {
      value: "AXIS|PLANE",
      help: "reverse the plane's x, y or z axis, or reflect in a plane given as for --plane",
    },
    rotate: { value: "DEGREES", help: "turn anticlockwise, seen from the tip of the axis" },
    axis: { value: "AXIS|X,Y,Z", help: "turn about the plane's x, y or z axis, or a world direction (default: z)" },
    move: { value: "X,Y,Z", help: "move by this world vector" },
    plane: PLANE_FLAG,
    center: { value: "X,Y,Z", help: "the world point to scale, mirror and turn about (default: the plane's origin)" },
    units: { value: "UNIT", help: "give the whole model another unit, such as mm, m or in, and keep its real size" },
    relabel: { help: "with --units, keep the numbers instead of the real size" },
    ...SELECTION_FLAGS,
    ...SAVE_FLAGS,
  },
  notes: [
    "The order is always scale, mirror, rotate, move, units, so lengths are in the unit of IN.",
    "Without --name, --layer or --id, every top-level object and light moves, but nothing on a layout.",
  ].join("\n"),
  examples: [
    "3dm transform chair.3dm turned.3dm --rotate 90 --move 500,0,0",
    "3dm transform door.3dm left.3dm --name Handle --mirror x --center 450,0,0",
    "3dm transform house.3dm metres.3dm --units m",
  ],
  async run(args, terminal) {
    checkCombination(args);
    const [xformFor, units] = [xformFromFlags(args), unitFlag(args, "units")];
    await editModel(args, terminal, (model) => {
      if (MOTIONS.some((flag) => args.has(flag))) {
        const xform = xformFor(model);
        const objects = objectsToTransform(model, args, terminal, true);
        transformObjects(model, objects, xform, terminal.progress("Transforming"));
      }
      if (!units) return;
      const scale = !args.has("relabel");
      if (scale && !metersPerUnit(model.settings.modelUnits))
        terminal.say("The model had no unit, so its numbers stay as they are.");
      changeUnits(model, units, { scale, ...terminal.progress("Changing units") });
    });
  },
};
