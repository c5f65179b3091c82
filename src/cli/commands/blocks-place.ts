import { blockOf } from "../../blocks/arguments";
import { insertBlock } from "../../blocks/define";
import { redefineBlock } from "../../blocks/redefine";
import { OpenNurbsError } from "../../errors";
import { ON_Plane } from "../../math/plane";
import { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import { instanceOf } from "../../model/nesting/block-graph";
import { spaceOf } from "../../scene/selection";
import type { Arguments } from "../arguments";
import type { Command } from "../command";
import { editModel, SAVE_FLAGS } from "../model-files";
import { PLANE_FLAG, planeFromFlag } from "../plane-flag";
import { SELECTION_FLAGS, selectedObjects } from "../selection";
import { type Flags, UsageError } from "../syntax";

const PLACEMENT_FLAGS: Flags = {
  plane: PLANE_FLAG,
  scale: { value: "F|X,Y,Z", help: "scale the block evenly or along its axes; a negative factor mirrors" },
  rotate: { value: "DEGREES", help: "then turn it about its z axis" },
  at: { value: "X,Y,Z", help: "the world point for its origin (default: the plane's origin)" },
  frame: { value: "INSTANCE", help: "instead of those four: the placement of the instance with this id or name" },
};

function blockName(args: Arguments): string {
  const name = args.text("block");
  if (name?.trim()) return name;
  throw new UsageError("--block must give the name of a block.");
}

function frameOf({ objects }: ONX_Model, wanted: string): ON_Xform {
  const named = objects.byId(wanted) ?? objects.allByName(wanted);
  const frames = [named].flat().flatMap((object) => (spaceOf(object) !== "block" && instanceOf(object)?.xform) || []);
  if (frames.length === 1) return frames[0];
  if (frames.length === 0)
    throw new OpenNurbsError("not-found", `No top-level instance has the id or name "${wanted}".`);
  throw new OpenNurbsError("conflict", `${frames.length} instances are named "${wanted}". Give --frame an id.`);
}

/** Reads the flags before any long work. Planes and instances are in the model, so the placement waits for it. */
function placementFromFlags(args: Arguments): (model: ONX_Model) => ON_Xform {
  const frame = args.text("frame");
  const clash = Object.keys(PLACEMENT_FLAGS).find((flag) => flag !== "frame" && args.has(flag));
  if (frame !== undefined && clash) throw new UsageError(`--frame is a whole placement, so leave out --${clash}.`);
  if (frame !== undefined) return (model) => frameOf(model, frame);
  const [x, y = x, z = x] = args.numbers("scale", 1, 3) ?? [1];
  if (x * y * z === 0) throw new UsageError("--scale cannot be zero.");
  const turn = ON_Xform.rotation((((args.number("rotate") ?? 0) % 360) * Math.PI) / 180, [0, 0, 1]);
  const at = args.numbers("at", 3);
  return (model) => {
    const plane = planeFromFlag(model, args) ?? ON_Plane.worldXY;
    return ON_Xform.planeToPlane(ON_Plane.worldXY, at ? plane.withOrigin([at[0], at[1], at[2]]) : plane)
      .multiply(turn)
      .multiply(ON_Xform.scaleInPlane(ON_Plane.worldXY, x, y, z));
  };
}

export const blocksInsert: Command = {
  name: "blocks insert",
  summary: "Add an instance of a block.",
  operands: ["IN", "OUT"],
  flags: {
    block: { value: "NAME", help: "the block to place (required)" },
    ...PLACEMENT_FLAGS,
    name: { value: "NAME", help: "a name for the instance" },
    layer: { value: "PATH", help: "its layer, which is made if it is missing (default: the current one)" },
    ...SAVE_FLAGS,
  },
  notes: "The block's world XY is laid on the plane. It prints the id of the instance.",
  examples: ["3dm blocks insert in.3dm out.3dm --block Door --plane Wall --at 3000,0,0 --scale -1,1,1"],
  async run(args, terminal) {
    const [name, placementIn] = [blockName(args), placementFromFlags(args)];
    let id = "";
    await editModel(args, terminal, (model) => {
      const path = args.text("layer");
      const layer = path === undefined ? {} : { layerIndex: model.layers.ensurePath(path).index };
      ({ id } = insertBlock(model, name, placementIn(model), { name: args.text("name") ?? "", ...layer }));
    });
    terminal.print(id);
  },
};

export const blocksRedefine: Command = {
  name: "blocks redefine",
  summary: "Make objects the content of a block, whose instances stay where they are.",
  operands: ["IN", "OUT"],
  flags: {
    block: { value: "NAME", help: "the block to change (required)" },
    ...PLACEMENT_FLAGS,
    instance: { help: "also put an instance where the objects were" },
    ...SELECTION_FLAGS,
    ...SAVE_FLAGS,
  },
  notes:
    "The placement says how the objects stand: an instance placed so will look as they do. They leave the scene. " +
    "Choose them by --name, --layer or --id; instances of the block itself are passed over.",
  examples: ['3dm blocks redefine in.3dm out.3dm --block Door --layer Draft --frame "Left door"'],
  async run(args, terminal) {
    const [name, placementIn] = [blockName(args), placementFromFlags(args)];
    if (!Object.keys(SELECTION_FLAGS).some((flag) => args.has(flag))) {
      throw new UsageError("Choose the block's new objects by --name, --layer or --id.");
    }
    let report = "";
    await editModel(args, terminal, (model) => {
      const [block, placement] = [blockOf(model, name), placementIn(model)];
      const objects = selectedObjects(model, args)?.filter((object) => instanceOf(object)?.definitionId !== block.id);
      const before = block.memberIds.length;
      redefineBlock(model, block, objects ?? [], { frame: placement, ...terminal.progress("Redefining") });
      if (args.has("instance")) insertBlock(model, block, placement);
      report = `Members of "${block.name}": ${before} before, ${block.memberIds.length} now.`;
    });
    terminal.say(report);
  },
};
