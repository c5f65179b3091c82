import { pointAtIndex } from "../../math/vector";
import { AXES, type BoxAxis, type BoxSide, type BoxSides, farSides, SIDES } from "../../transforms/scale-box/handles";
import { ScaleBox, type ScaleBoxPreview } from "../../transforms/scale-box/scale-box";
import type { BoxSizes } from "../../transforms/scale-box/stretch";
import { type Arguments, parseNumber } from "../arguments";
import type { Command } from "../command";
import { editModel, SAVE_FLAGS } from "../model-files";
import { PLANE_FLAG, planeFromFlag } from "../plane-flag";
import { SELECTION_FLAGS } from "../selection";
import { UsageError } from "../syntax";
import { objectsToTransform } from "../transform-selection";

/** Reads a list such as `x=max,z=mid`. */
function byAxis<T>(args: Arguments, flag: string, parse: (text: string) => T): { [Axis in BoxAxis]?: T } {
  const values: { [Axis in BoxAxis]?: T } = {};
  for (const part of args.all(flag).flatMap((text) => text.toLowerCase().split(","))) {
    const [, name, value] = /^\s*([xyz])\s*=(.*)$/.exec(part) ?? [];
    const axis = name as BoxAxis | undefined;
    if (!axis) throw new UsageError(`--${flag} needs x=, y= or z= before each value, not "${part}".`);
    if (axis in values) throw new UsageError(`--${flag} names the axis ${axis} twice.`);
    values[axis] = parse(value.trim());
  }
  return values;
}

function sidesFlag(args: Arguments, flag: string): BoxSides {
  return byAxis(args, flag, (side) => {
    if (SIDES.includes(side as BoxSide)) return side as BoxSide;
    throw new UsageError(`--${flag} needs min, mid or max for each axis, not "${side}".`);
  });
}

function sizesFlag(args: Arguments, grab: BoxSides): BoxSizes {
  if (args.text("size")?.includes("=")) return byAxis(args, "size", (text) => parseNumber(text, "--size"));
  const numbers = args.numbers("size", 1, 2, 3) ?? [];
  const axes = numbers.length === 3 ? AXES : AXES.filter((axis) => grab[axis]);
  if (axes.length < numbers.length || (numbers.length === 2 && axes.length === 3)) {
    throw new UsageError(
      "--size needs one number for each axis of --grab, or X,Y,Z, or axes by name as in x=600,z=720.",
    );
  }
  return Object.fromEntries(axes.map((axis, i) => [axis, numbers[i] ?? numbers[0]]));
}

/** Reads the flags before any long work, and returns the change that they ask of a box. */
function changeFromFlags(args: Arguments): (box: ScaleBox) => ScaleBoxPreview {
  const grab = sidesFlag(args, "grab");
  const fixed = { ...farSides(grab), ...sidesFlag(args, "fixed") };
  const options = { fixed, keepProportions: args.has("keep-proportions"), allowMirror: args.has("allow-mirror") };
  const [to, grid] = [args.numbers("to", 3), args.number("grid")];
  const clash = AXES.find((axis) => grab[axis] && grab[axis] === fixed[axis]);
  if (clash) throw new UsageError(`--grab and --fixed both name ${clash}=${grab[clash]}.`);
  if (args.has("to") === args.has("size")) throw new UsageError("Give either --to X,Y,Z or --size.");
  if (!to) {
    if (grid !== undefined) throw new UsageError("--grid rounds the point of --to, and does not apply to --size.");
    const sizes = sizesFlag(args, grab);
    return (box) => box.resize(sizes, options);
  }
  if (!args.has("grab")) throw new UsageError("--to needs --grab to say what goes there, such as --grab x=max.");
  if (grid !== undefined && grid <= 0) throw new UsageError(`--grid must be greater than zero, not ${grid}.`);
  return (box) => box.drag(grab, pointAtIndex(to, 0), { ...options, grid });
}

/** Eight digits of the longest side, so that a flat side reads as 0. */
function describeSize({ size }: ScaleBox): string {
  const longest = Math.max(...size);
  return size.map((side) => (side < 1e-8 * longest ? 0 : Number(side.toPrecision(8)))).join(" x ");
}

export const scaleBox: Command = {
  name: "scale-box",
  summary: "Resize objects by dragging a side of their box to a point, while the far side stays.",
  operands: ["IN", "OUT"],
  flags: {
    grab: {
      value: "SIDES",
      repeats: true,
      help: "what to drag: min, mid or max on up to three axes, as in x=max,y=min,z=mid",
    },
    to: { value: "X,Y,Z", help: "the world point to drag it to; only the grabbed axes count" },
    size: { value: "SIZES", help: "the new size instead: a number for each grabbed axis, X,Y,Z, or as in x=600,z=720" },
    fixed: { value: "SIDES", repeats: true, help: "what stays, as in z=max (default: the opposite side, or min)" },
    plane: PLANE_FLAG,
    grid: { value: "SPACING", help: "round the point to a grid in the box's plane" },
    "keep-proportions": { help: "scale all three axes alike" },
    "allow-mirror": { help: "let the box cross its fixed side" },
    ...SELECTION_FLAGS,
    ...SAVE_FLAGS,
  },
  notes: "Without --name, --layer or --id, the box holds every top-level object but lights and what lies on layouts.",
  examples: [
    "3dm scale-box table.3dm longer.3dm --grab x=max --to 2300,0,0",
    "3dm scale-box room.3dm out.3dm --layer Shelves --grab z=mid --fixed z=max --to 0,0,1500",
    "3dm scale-box door.3dm out.3dm --plane Wall --size x=900 --keep-proportions",
  ],
  async run(args, terminal) {
    const change = changeFromFlags(args);
    let report = "";
    await editModel(args, terminal, (model) => {
      const plane = planeFromFlag(model, args);
      const box = new ScaleBox(model, objectsToTransform(model, args, terminal, false), { plane });
      const before = describeSize(box);
      box.apply(change(box), terminal.progress("Scaling"));
      report = `Resized the box from ${before} to ${describeSize(box)}.`;
    });
    terminal.say(report);
  },
};
