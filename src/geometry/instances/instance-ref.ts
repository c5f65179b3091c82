import { type ClassCodec, defineClass } from "../../archive/class-record";
import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, unchecked } from "../../checks/fields";
import { BoxBuilder, boxCorners, type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import { isSetValue } from "../../math/vector";
import { normalizedXform, ON_Xform } from "../../math/xform";

/** One placement of a block. */
export class ON_InstanceRef extends ON_Object {
  override readonly type = "ON_InstanceRef";
  /** The id of the instance definition that it places. */
  definitionId: ON_UUID = NIL_UUID;
  /** Carries the definition's objects to their place. */
  xform: ON_Xform = ON_Xform.identity;
  /**
   * The box that the file stored, with the values that it was true for. Clear it when the definition changes shape.
   * @internal
   */
  storedBox?: { box: ON_BoundingBox; definitionId: ON_UUID; xform: ON_Xform };

  /** Makes a placement of the definition with the given id. */
  constructor(fields?: Fields<ON_InstanceRef>) {
    super();
    assignFields(this, fields, ON_InstanceRef, { storedBox: unchecked });
  }

  /** @internal */
  override traits(): GeometryTraits<ON_InstanceRef> {
    return {
      family: "other",
      typeCode: 0x1000,
      references: { definitionId: "instanceDefinitions" },
      bookkeeping: { storedBox: true },
      mayHoldNaN: { storedBox: true },
    };
  }
}

/** The stored box, moved as the instance has been; or no box, which Rhino then takes from the definition. */
export function currentBox({ storedBox, definitionId, xform }: ON_InstanceRef): ON_BoundingBox {
  if (storedBox?.definitionId !== definitionId) return UNSET_BOX;
  const { box } = storedBox;
  if (xform.equals(storedBox.xform)) return box;
  const undo = storedBox.xform.inverse();
  if (!undo || !(box.min[0] <= box.max[0] && isSetValue(box.min[0]))) return UNSET_BOX;
  const { elements, isAffine } = normalizedXform(xform.multiply(undo));
  return (isAffine && new BoxBuilder().addPoints(boxCorners(box).flat(), elements).toBox()) || UNSET_BOX;
}

/** The codecs of instance references. */
export const instanceRefCodecs: readonly ClassCodec<ON_InstanceRef>[] = [
  /* @__PURE__ */ defineClass(ON_InstanceRef, ["f9cfb638-b9d4-4340-87e3-c56e7865d96a"], (archive, instance) => {
    archive.packedVersion(1, 0);
    const definitionId = archive.uuid(instance.definitionId);
    const xform = archive.xform(instance.xform);
    const box = archive.boundingBox(currentBox(instance));
    if (archive.reading) Object.assign(instance, { definitionId, xform, storedBox: { box, definitionId, xform } });
  }),
];
