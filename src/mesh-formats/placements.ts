import { defineBlock, insertBlock } from "../blocks/define";
import type { ON_Geometry } from "../geometry/geometry";
import { ON_Xform } from "../math/xform";
import type { ModelObject } from "../model/objects/model-object";
import type { ON_Material } from "../model/tables/material";
import { mendFaces } from "../modeling/meshes/clean-mesh";
import { firstAtPlace } from "../modeling/meshes/same-vertices";
import { quoted } from "../point-clouds/result";
import { reportProgress } from "../progress";
import { nameKey, repairName } from "../text/names";
import { transformGeometry } from "../transforms/transform-geometry";
import type { Label, MeshImport } from "./mesh-import";
import { withoutUnused } from "./polygon-mesh";

/** Geometry with its material. */
export interface Part {
  readonly geometry: ON_Geometry;
  readonly material: ON_Material | undefined;
}

/** Geometry of a scene graph, and each place where it is shown, in the scene's own axes and unit. */
export interface Shown {
  readonly name: string;
  readonly parts: () => Part[];
  readonly places: (Label & { readonly xform: ON_Xform })[];
}

/** From the 16 numbers of glTF or three.js, which run down the columns. */
export function xformOfColumns(m: ArrayLike<number>): ON_Xform | undefined {
  const elements = Array.from({ length: 16 }, (_, i) => m[4 * (i % 4) + (i >> 2)]);
  const xform = elements.every(Number.isFinite) ? new ON_Xform(elements) : undefined;
  return xform?.isAffine ? xform : undefined;
}

/** Moves geometry into place. Rounding may then join corners that were barely apart, as at the pole of a capsule. */
function placed(target: MeshImport, geometry: ON_Geometry, xform: ON_Xform): ON_Geometry | undefined {
  if (xform.isIdentity) return geometry;
  const moved = transformGeometry(geometry, xform);
  if (moved.type !== "ON_Mesh") return moved;
  const before = moved.faceCount;
  mendFaces(moved, firstAtPlace(moved.vertices));
  target.countCollapsed(before - moved.faceCount);
  return moved.faceCount > 0 ? withoutUnused(moved) : undefined;
}

/** Adds what is shown once as plain objects, and what is shown more often as a block with its instances. */
export function addShown(target: MeshImport, all: readonly Shown[], scale: number, up: "y" | "z"): void {
  const { model, options } = target;
  const turn = up === "y" ? ON_Xform.fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0]) : ON_Xform.identity;
  const turnBack = up === "y" ? ON_Xform.fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0]) : turn;
  const toModel = ON_Xform.scale(scale).multiply(turn);
  const taken = new Map<string, number>();
  const freeName = (stem: string): string => {
    let name = stem;
    for (let n = taken.get(nameKey(stem)) ?? 1; taken.has(nameKey(name)); taken.set(nameKey(stem), n)) {
      name = `${stem} (${++n})`;
    }
    taken.set(nameKey(name), 1);
    return name;
  };
  const add = (shown: Shown, xform: ON_Xform, label: Label): ModelObject[] =>
    shown.parts().flatMap(({ geometry, material }) => {
      return target.add(placed(target, geometry, xform), { ...label, material }) ?? [];
    });
  for (const [i, shown] of all.entries()) {
    reportProgress(options, i, all.length);
    const places = shown.places.filter(({ xform, name }) => {
      if (!xform.inverse()) target.leaveOut(`${quoted(name || shown.name)}, which is scaled to nothing`);
      return xform.inverse();
    });
    if (places.length === 1) {
      add(shown, toModel.multiply(places[0].xform), { ...places[0], name: places[0].name || shown.name });
    }
    const members = places.length > 1 ? add(shown, toModel, { name: shown.name }) : [];
    if (members.length === 0) continue;
    const name = freeName(repairName(shown.name || places[0].name || "") || "Mesh");
    const { definition, instance } = defineBlock(model, members, { name });
    model.objects.remove(instance);
    for (const place of places) {
      // Members are already scaled, so only the move is.
      const { elements } = turn.multiply(place.xform).multiply(turnBack);
      const xform = new ON_Xform(Array.from(elements, (value, k) => (k % 4 === 3 && k < 12 ? scale * value : value)));
      insertBlock(model, definition, xform, target.attributes(place));
    }
  }
  reportProgress(options, all.length, all.length);
}
