import {
  createUuid,
  NIL_UUID,
  type ON_BoundingBox,
  ON_TextureMapping,
  textureMappingFromBox,
  textureMappingFromCylinder,
  textureMappingFromSphere,
} from "../../index";
import { CommonObject } from "../core/common-object";
import { type LeftOut, withFields } from "../core/fields";
import { attempt, unwrap, wrap } from "../core/handle";
import { id, readOnly, toPair, toPlane } from "../core/values";
import { byAxis } from "../core/vectors";
import type { Plane } from "../shapes/plane";
import { type Cylinder, type Sphere, toCylinder } from "../shapes/solids";

function boxMapping(plane: Plane, ranges: number[][], capped: boolean): ON_TextureMapping | undefined {
  const [frame, sides] = [toPlane(plane), ranges.map(toPair)];
  const box: ON_BoundingBox = { min: byAxis((i) => sides[i][0]), max: byAxis((i) => sides[i][1]) };
  return attempt(() => textureMappingFromBox(box, frame, { capped }));
}

/** A way to give a mesh texture coordinates. */
export class TextureMapping extends withFields(CommonObject<ON_TextureMapping>, { id: readOnly(id) }) {
  declare tryGetMappingCylinder: LeftOut;
  declare tryGetMappingSphere: LeftOut;
  declare reverseTextureCoordinate: LeftOut;
  declare swapTextureCoordinate: LeftOut;
  declare tileTextureCoordinate: LeftOut;
  declare evaluate: LeftOut;

  constructor() {
    super(new ON_TextureMapping());
  }

  static createSurfaceParameterMapping(): TextureMapping {
    return wrap("TextureMapping", new ON_TextureMapping({ id: createUuid(), mappingType: "surface-parameters" }));
  }

  static createPlaneMapping(plane: Plane, x: number[], y: number[], z: number[]): TextureMapping {
    const mapping = boxMapping(plane, [x, y, z], false);
    return wrap("TextureMapping", mapping && Object.assign(mapping, { mappingType: "plane" }));
  }

  static CreateBoxMapping(plane: Plane, x: number[], y: number[], z: number[], capped: boolean): TextureMapping {
    return wrap("TextureMapping", boxMapping(plane, [x, y, z], !!capped));
  }

  static createCylinderMapping(cylinder: Cylinder, capped: boolean): TextureMapping {
    const shape = toCylinder(cylinder);
    return wrap(
      "TextureMapping",
      attempt(() => textureMappingFromCylinder(shape, { capped: !!capped })),
    );
  }

  static createSphereMapping(sphere: Sphere): TextureMapping {
    const shape = unwrap("Sphere", sphere);
    return wrap(
      "TextureMapping",
      attempt(() => textureMappingFromSphere(shape)),
    );
  }

  get hasId(): boolean {
    return this.id !== NIL_UUID;
  }

  get isPeriodic(): boolean {
    return /sphere|cylinder/.test(this.inner.mappingType);
  }

  get requiresVertexNormals(): boolean {
    const { mappingType, projection, capped } = this.inner;
    return (
      mappingType !== "surface-parameters" &&
      (projection === "ray" || mappingType === "box" || (mappingType === "cylinder" && capped))
    );
  }
}
