import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { takeUserData } from "../../archive/object";
import { builtInUserData, type ON_UserData, OPENNURBS_5_ID, OPENNURBS_6_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID } from "../../bytes/uuid";
import { rgba } from "../../math/color";
import { counted } from "../../math/enumeration";
import { ORIGIN } from "../../math/vector";
import { curveClasses } from "../curves/curve-classes";
import { type HatchGradient, type ON_ColorStop, ON_Hatch, type ON_HatchLoop } from "./hatch";

const BASE_POINT_ID = "3ff7007c-3d04-463f-84e3-132aceb91062";
const GRADIENT_ID = "0c1ad613-4efa-4f47-a147-4d79d77fcb0c";
const LOOP_KINDS = ["outer", "inner"] as const;
const GRADIENT_KINDS = /* @__PURE__ */ counted<HatchGradient["kind"]>(
  "none",
  "linear",
  "radial",
  "linear-disabled",
  "radial-disabled",
);

function loopLayout(archive: Archive, loop: Partial<ON_HatchLoop>): ON_HatchLoop {
  archive.packedVersion(1, 1);
  const kind = LOOP_KINDS[archive.int32(LOOP_KINDS.indexOf(loop.kind ?? "outer"))];
  if (!kind) archive.fail("A hatch's loop is neither outer nor inner.");
  return { kind, curve: curveClasses.layout(archive, loop.curve) };
}

function hatchLayout(archive: Archive, hatch: ON_Hatch): void {
  const minor = archive.packedVersion(1, archive.reading || archive.archiveVersion >= 60 ? 2 : 1);
  fieldRun(archive, hatch, "plane", "plane");
  fieldRun(archive, hatch, "double", "patternScale", "patternRotation");
  fieldRun(archive, hatch, "int32", "patternIndex");
  hatch.loops = archive.array<ON_HatchLoop>(hatch.loops, Object, (loop) => loopLayout(archive, loop));
  if (minor >= 2) fieldRun(archive, hatch, "point2d", "basePoint");
}

function basePointLayout(archive: Archive, hatch: ON_Hatch): void {
  archive.versionedChunk({ major: 1, minor: 0 }, () => {
    archive.uuid(NIL_UUID);
    fieldRun(archive, hatch, "point2d", "basePoint");
  });
}

function gradientLayout(archive: Archive, gradient: HatchGradient): HatchGradient {
  const blankStop = (): ON_ColorStop => ({ color: rgba(0, 0, 0), position: 0 });
  return archive.versionedChunk({ major: 1, minor: 0, owner: gradient }, () => {
    gradient.kind = archive.enumeration(GRADIENT_KINDS, gradient.kind);
    fieldRun(archive, gradient, "point", "start", "end");
    fieldRun(archive, gradient, "double", "repeat");
    gradient.stops = archive.array(gradient.stops, blankStop, ({ color, position }) =>
      archive.versionedChunk({ major: 1, minor: 0 }, () => ({
        color: archive.color(color),
        position: archive.double(position),
      })),
    );
    return gradient;
  });
}

function takeBuiltInData(hatch: ON_Hatch): void {
  takeUserData(hatch, BASE_POINT_ID)?.read((contents) => basePointLayout(contents, hatch));
  const item = takeUserData(hatch, GRADIENT_ID);
  if (!item) return;
  hatch.gradient = item.read((contents) =>
    gradientLayout(contents, { kind: "none", start: ORIGIN, end: ORIGIN, repeat: 0, stops: [] }),
  );
  hatch.gradientOrigin = { copyCount: item.copyCount, xform: item.xform };
}

function builtInDataOf(hatch: ON_Hatch, writer: ON_BinaryArchiveWriter): ON_UserData[] {
  const { gradient, basePoint } = hatch;
  if (writer.archiveVersion >= 60) {
    if (!gradient) return [];
    const item = builtInUserData(writer, GRADIENT_ID, OPENNURBS_6_ID, (contents) => gradientLayout(contents, gradient));
    return [Object.assign(item, hatch.gradientOrigin)];
  }
  if (gradient?.kind === "linear" || gradient?.kind === "radial") writer.lose("drafting", "the hatch's gradient");
  if (basePoint[0] === 0 && basePoint[1] === 0) return [];
  return [builtInUserData(writer, BASE_POINT_ID, OPENNURBS_5_ID, (contents) => basePointLayout(contents, hatch))];
}

export const hatchCodecs: readonly ClassCodec<ON_Hatch>[] = [
  /* @__PURE__ */ defineClass(ON_Hatch, ["0559733b-5332-49d1-a936-0532ac76ade5"], hatchLayout, {
    writes: (_, writer) => writer.archiveVersion >= 4,
    afterRead: takeBuiltInData,
    extraUserData: builtInDataOf,
  }),
];
