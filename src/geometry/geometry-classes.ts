import { type ClassCodec, ClassSet } from "../archive/class-record";
import { type Traits, traitsOf } from "../archive/traits";
import { annotationCodecs } from "./annotations/annotation-classes";
import { brepCodecs } from "./brep/brep-classes";
import { cageCodecs } from "./cages/cage-classes";
import { curveCodecs } from "./curves/curve-classes";
import { extrusionCodecs } from "./extrusion/extrusion-classes";
import type { KnownGeometry } from "./geometry";
import { hatchCodecs } from "./hatch/hatch-classes";
import { instanceRefCodecs } from "./instances/instance-ref";
import { lightCodecs } from "./light/light";
import { meshCodecs } from "./mesh/mesh-classes";
import { pointCloudCodecs } from "./point-cloud/point-cloud";
import { pointCodecs } from "./points/point-classes";
import { subdCodecs } from "./subd/subd-classes";
import { surfaceCodecs } from "./surfaces/surface-classes";
import { detailCodecs } from "./views/detail-view";

/** Every geometry class that a file can hold. */
export const geometryClasses: ClassSet<KnownGeometry> = /* @__PURE__ */ new ClassSet<KnownGeometry>(
  "geometry",
  () => [
    ...pointCodecs,
    ...pointCloudCodecs,
    ...curveCodecs,
    ...surfaceCodecs,
    ...brepCodecs,
    ...extrusionCodecs,
    ...meshCodecs,
    ...subdCodecs,
    ...(annotationCodecs as readonly ClassCodec<KnownGeometry>[]),
    ...hatchCodecs,
    ...detailCodecs,
    ...cageCodecs,
    ...instanceRefCodecs,
    ...lightCodecs,
  ],
  lightCodecs,
);

/** The traits of the class that a record says it holds, for which nothing is decoded. A plug-in's class has none. */
export function traitsOfType(type: string): Traits {
  return traitsOf(
    geometryClasses
      .list()
      .find(({ types, blank }) => blank && types[0] === type)
      ?.blank?.(),
  );
}
