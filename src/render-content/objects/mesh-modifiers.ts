import { peekUserData } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { XmlElement } from "../xml/element";
import {
  bool,
  choice,
  chosen,
  double,
  type Field,
  type FieldTable,
  field,
  int,
  mapped,
  readFields,
  writeFields,
} from "../xml/fields";
import { checkAttributes } from "./decals";
import type {
  DisplacementMap,
  FaceDisplacement,
  MeshModifierFields,
  ON_CurvePiping,
  ON_Displacement,
  ON_EdgeSoftening,
  ON_MeshModifiers,
  ON_ShutLining,
  ON_Thickening,
  ShutLiningCurve,
} from "./mesh-modifier-types";
import {
  checkFieldNames,
  dataOf,
  elementFor,
  prepareObjectXml,
  readObjectXml,
  replaceChildren,
  valueFrom,
  type XmlDataKind,
} from "./object-xml";

export const MODIFIERS_PLUGIN_ID: ON_UUID = "f293de5c-d1ff-467a-9bd1-cac8ec4b2e6b";
const FORMULAS = ["default", "absolute-tolerance"] as const;

interface Modifier<T> extends XmlDataKind {
  readonly tag: string;
  readonly table: FieldTable<T>;
  /** Where a new one differs from what absent fields stand for. */
  readonly fresh: Partial<T>;
}

/** The children of a name. openNURBS leaves empty ones beside them, which stand for nothing. */
function list<T extends object>(tag: string, table: FieldTable<T>, fresh: Partial<T>): Field<T[]> {
  const isItem = (child: XmlElement): boolean => child.name.toLowerCase() === tag && child.children.length > 0;
  return {
    read: (element) => element?.children.filter(isItem).map((child) => valueFrom(child, table)) ?? [],
    prepare(items, what) {
      if (!Array.isArray(items)) throw new OpenNurbsError("invalid-argument", `${what} must be an array.`);
      const elements = Array.from(items, (item) => {
        checkFieldNames(item, `An item of ${what}`, Object.keys(table));
        return elementFor(tag, table, item, fresh);
      });
      return (element) => replaceChildren(element, tag, elements);
    },
  };
}

function mapFields(prefix: string): FieldTable<DisplacementMap> {
  return {
    enabled: bool(`${prefix}on`),
    textureId: field(`${prefix}texture`, "uuid", NIL_UUID),
    mappingChannelId: int(`${prefix}channel`),
    blackPoint: double(`${prefix}black-point`),
    whitePoint: double(`${prefix}white-point`, 1),
  };
}

function displacementFields(isFromRhino5: boolean): FieldTable<ON_Displacement> {
  return {
    ...mapFields(""),
    initialQuality: int("sweep-pitch", 1000),
    refineSteps: int("refine-steps", 1),
    refineSensitivity: double("refine-sensitivity", 0.5),
    finalMaxFacesEnabled: bool("face-count-limit-enabled"),
    finalMaxFaces: int("face-count-limit", 10000),
    fairingEnabled: bool("fairing-enabled"),
    fairing: int("fairing-amount", 4),
    postWeldAngleDegrees: double("post-weld-angle", 40),
    meshMemoryLimit: int("mesh-memory-limit", 512),
    sweepResolutionFormula: mapped(
      int("sweep-res-formula", Number(isFromRhino5)),
      (number) => FORMULAS[number] ?? FORMULAS[0],
      (name, what) => FORMULAS.indexOf(chosen(name, FORMULAS, what)),
    ),
    faces: list<FaceDisplacement>(
      "sub",
      { faceIndex: int("sub-index", -1), ...mapFields("sub-") },
      { enabled: true, mappingChannelId: 1 },
    ),
  };
}

function modifier<T>(
  tag: string,
  id: ON_UUID,
  classId: ON_UUID,
  table: FieldTable<T>,
  fresh: Partial<T> = {},
): Modifier<T> {
  const noun = `an object's ${tag.replace("new-", "").replace("-", " ")}`;
  return {
    tag: `${tag}-object-data`,
    id,
    classId,
    pluginId: MODIFIERS_PLUGIN_ID,
    noun,
    table,
    fresh: { enabled: true, ...fresh },
  };
}

function modifiersOf(attributes: Readonly<ON_3dmObjectAttributes>): [keyof ON_MeshModifiers, Modifier<object>][] {
  const displacement = (isFromRhino5: boolean): Modifier<ON_Displacement> =>
    modifier(
      "new-displacement",
      "8224a7c4-5590-4ac4-a32c-de85dc2ffdae",
      "b8c04604-b4ef-43b7-8c26-1afb8f1c54eb",
      displacementFields(isFromRhino5),
      { mappingChannelId: 1 },
    );
  const not = (value: boolean): boolean => (typeof value === "boolean" ? !value : value);
  const kinds: { [Key in keyof ON_MeshModifiers]-?: Modifier<NonNullable<ON_MeshModifiers[Key]>> } = {
    displacement: displacement((dataOf(attributes, displacement(false))?.archiveVersion ?? 60) < 60),
    edgeSoftening: modifier<ON_EdgeSoftening>(
      "edge-softening",
      "8cbe6160-5cbd-4b4d-8cd2-7ce0a7c8c2d8",
      "cb5eb395-bf1b-4112-8f2f-f728fce8169c",
      {
        enabled: bool("on"),
        softening: double("softening", 0.1),
        chamfer: bool("chamfer"),
        faceted: bool("unweld"),
        forceSoftening: bool("force-softening"),
        edgeAngleThresholdDegrees: double("edge-threshold", 5),
      },
    ),
    thickening: modifier<ON_Thickening>(
      "thickening",
      "6aa7ccc3-2721-410f-aa56-e8ab4f3ece67",
      "aa03d9c3-4ccf-4431-a06e-25f38cf3913f",
      {
        enabled: bool("on"),
        distance: double("distance", 0.1),
        solid: bool("solid", true),
        offsetOnly: bool("offset-only"),
        bothSides: bool("both-sides"),
      },
    ),
    curvePiping: modifier<ON_CurvePiping>(
      "curve-piping",
      "2b1a758e-7cb1-45ab-a5bf-dfcd6d3d136d",
      "2d5afea9-f458-4079-992f-c2d405d9383b",
      {
        enabled: bool("on"),
        radius: double("radius", 1),
        segments: int("segments", 16),
        faceted: mapped(bool("weld", true), not, not),
        accuracy: field("accuracy", "int", 50, [0, 100]),
        capType: choice("cap-type", ["none", "flat", "box", "dome"]),
      },
      { capType: "dome" },
    ),
    shutLining: modifier<ON_ShutLining>(
      "shut-lining",
      "07506ebe-1d69-4345-9f0d-2b9aa1906eef",
      "429dcd06-5643-4254-bde8-c0557f8fd083",
      {
        enabled: bool("on"),
        faceted: bool("faceted"),
        autoUpdate: bool("auto-update"),
        forceUpdate: bool("force-update"),
        curves: list<ShutLiningCurve>(
          "curve",
          {
            curveId: field("uuid", "uuid", NIL_UUID),
            enabled: bool("enabled"),
            radius: double("radius", 1),
            profile: int("profile"),
            pull: bool("pull"),
            isBump: bool("is-bump"),
          },
          { enabled: true, radius: 0.1, profile: 1, pull: true },
        ),
      },
    ),
  };
  return Object.entries(kinds) as [keyof ON_MeshModifiers, Modifier<object>][];
}

/** Copies of the mesh modifiers that an object has. To change them, give them to {@link setMeshModifiers}. */
export function getMeshModifiers(attributes: Readonly<ON_3dmObjectAttributes>): ON_MeshModifiers {
  checkAttributes(attributes);
  if (!peekUserData(attributes as ON_3dmObjectAttributes).some(({ pluginId }) => pluginId === MODIFIERS_PLUGIN_ID))
    return {};
  const found = modifiersOf(attributes).flatMap(([key, kind]) => {
    const element = readObjectXml(attributes, kind)?.child(kind.tag);
    return element ? [[key, valueFrom(element, kind.table)]] : [];
  });
  return Object.fromEntries(found);
}

/** Replaces an object's mesh modifiers: one that is left out is removed. A new one is enabled unless it says not. */
export function setMeshModifiers(attributes: ON_3dmObjectAttributes, modifiers: MeshModifierFields): void {
  checkAttributes(attributes);
  const kinds = modifiersOf(attributes);
  checkFieldNames(
    modifiers,
    "The mesh modifiers",
    kinds.map(([key]) => key),
  );
  const steps = kinds.map(([key, kind]) => {
    const value: object | undefined = modifiers[key];
    if (value !== undefined) checkFieldNames(value, key, Object.keys(kind.table));
    const elements = value ? [elementFor(kind.tag, kind.table, value, kind.fresh)] : [];
    return prepareObjectXml(attributes, kind, (root) => {
      const before = root.toString();
      replaceChildren(root, kind.tag, elements);
      // Once it is stored anew, nothing else tells that it came from Rhino 5.
      if (key === "displacement" && value && root.toString() !== before) {
        const table = kind.table as FieldTable<ON_Displacement>;
        const { sweepResolutionFormula } = readFields(elements[0], table);
        writeFields(elements[0], table, { sweepResolutionFormula });
      }
    });
  });
  for (const step of steps) step();
}
