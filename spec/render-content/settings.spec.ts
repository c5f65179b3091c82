import {
  getDecals,
  getMeshModifiers,
  getRenderDocument,
  ONX_Model,
  setDecals,
  setMeshModifiers,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { entriesOf, withRhino } from "../support/rhino3dm";
import { decalled, documentXml, LABEL, RENDERER, SOME_ID, saved, square, withXml, xmlOf } from "./models";
import { ourAnswers, theirAnswers } from "./peer";

const OTHER_ID = SOME_ID.replace("1", "a");
const SETTINGS = {
  sun: {
    enabled: true,
    enableAllowed: true,
    manualControlAllowed: true,
    latitude: 47.5,
    longitude: -122.25,
    timeZone: -8,
    daylightSaving: true,
    daylightSavingMinutes: 30,
    year: 2021,
    month: 7,
    day: 4,
    hours: 15.5,
    intensity: 2,
    shadowIntensity: 0.5,
    manualAzimuth: 10,
    manualAltitude: 20,
  },
  skylight: { enabled: true, shadowIntensity: 0.25 },
  groundPlane: {
    enabled: true,
    altitude: -3,
    autoAltitude: true,
    showUnderside: true,
    shadowOnly: false,
    materialId: SOME_ID,
    textureOffset: [1, 2],
    textureOffsetLocked: true,
    textureSize: [3, 4],
    textureSizeLocked: true,
    textureRotationDegrees: 30,
  },
  linearWorkflow: { preProcess: true, postProcess: false, gamma: 1.5 },
  dithering: { enabled: true, method: "floyd-steinberg" },
  safeFrame: {
    enabled: true,
    perspectiveOnly: true,
    showFieldGrid: true,
    showLiveFrame: true,
    showActionFrame: true,
    actionFrameLinked: true,
    actionFrameXScale: 0.1,
    actionFrameYScale: 0.2,
    showTitleFrame: true,
    titleFrameLinked: true,
    titleFrameXScale: 0.3,
    titleFrameYScale: 0.4,
  },
  renderChannels: { mode: "custom", customIds: [SOME_ID, OTHER_ID] },
  currentEnvironments: {
    backgroundId: SOME_ID,
    skylightOverride: true,
    skylightId: OTHER_ID,
    reflectionOverride: true,
    reflectionId: SOME_ID,
  },
};
const MODIFIERS = {
  displacement: {
    textureId: SOME_ID,
    mappingChannelId: 2,
    blackPoint: -1,
    whitePoint: 3,
    initialQuality: 500,
    refineSteps: 2,
    refineSensitivity: 0.25,
    finalMaxFacesEnabled: true,
    finalMaxFaces: 99,
    fairingEnabled: true,
    fairing: 7,
    postWeldAngleDegrees: 20,
    meshMemoryLimit: 64,
    sweepResolutionFormula: "absolute-tolerance",
    faces: [{ faceIndex: 2, whitePoint: 5 }],
  },
  edgeSoftening: { softening: 2, chamfer: true, faceted: true, forceSoftening: true, edgeAngleThresholdDegrees: 9 },
  thickening: { distance: 3, solid: false, offsetOnly: true, bothSides: true },
  curvePiping: { radius: 4, segments: 5, faceted: true, accuracy: 6, capType: "box" },
  shutLining: {
    faceted: true,
    autoUpdate: true,
    forceUpdate: true,
    curves: [{ curveId: SOME_ID, radius: 2, profile: 3, isBump: true }],
  },
};
const invalid = expect.objectContaining({ code: "invalid-argument" });

function agreesWithRhino(model, options) {
  const read = saved(model, options);
  expect(theirAnswers(write3dm(model, options), read)).toEqual(ourAnswers(read));
  return read;
}

describe("the renderer's settings", () => {
  it.each([5, 8])("are read back by rhino3dm from a Rhino %i file", (version) => {
    const model = new ONX_Model();
    const document = getRenderDocument(model);
    for (const [key, values] of Object.entries(SETTINGS)) Object.assign(document[key], values);
    document.sun.north = 30;
    document.postEffects.add({ id: SOME_ID, stage: "late", name: "Glow", shown: false, parameters: { gain: 2 } });
    expect(getRenderDocument(agreesWithRhino(model, { version }))).toMatchObject(SETTINGS);
    document.sun.manualControl = true;
    expect(getRenderDocument(agreesWithRhino(model, { version })).sun).toMatchObject({ azimuth: 10, altitude: 20 });
  });

  it("keep the sun's place in the earth anchor, and an older file's copy in step", () => {
    const model = withXml(
      documentXml('<settings><sun><observer-latitude type="double">1</observer-latitude></sun></settings>'),
    );
    getRenderDocument(model).sun.latitude = 52;
    expect(model.settings.earthAnchor).toMatchObject({ latitude: 52, longitude: 0 });
    expect(xmlOf(model)).toContain(">52</observer-latitude>");
  });

  it("order, select and remove post effects", () => {
    const model = withXml(
      documentXml(
        `<settings><post-effects-new><late-selection type="uuid">${OTHER_ID}</late-selection></post-effects-new></settings>`,
      ),
    );
    const { postEffects } = getRenderDocument(model);
    expect(postEffects.selectedId("late")).toBe(OTHER_ID);
    for (const id of [SOME_ID, OTHER_ID]) postEffects.add({ id, stage: "late", name: id }).setParameter("gain", 3);
    postEffects.move(OTHER_ID, SOME_ID);
    postEffects.select("late", SOME_ID);
    const read = getRenderDocument(saved(model)).postEffects;
    expect(Array.from(read, (effect) => [effect.id, effect.getParameter("gain")])).toEqual([
      [OTHER_ID, 3],
      [SOME_ID, 3],
    ]);
    expect(xmlOf(model)).toContain(`${SOME_ID}</late-selection>`);
    expect([read.selectedId("late"), read.remove(SOME_ID), read.remove(SOME_ID), read.size]).toEqual([
      SOME_ID,
      true,
      false,
      1,
    ]);
  });

  it.each([
    ["sun", "month", 13],
    ["sun", "azimuth", 1],
    ["sun", "latitude", Number.NaN],
    ["skylight", "enabled", 1],
    ["dithering", "method", "none"],
    ["groundPlane", "textureSize", [1]],
    ["renderChannels", "customIds", ["rgb"]],
  ])("refuse a wrong %s.%s", (part, key, value) => {
    const model = new ONX_Model();
    expect(() => Object.assign(getRenderDocument(model)[part], { [key]: value })).toThrow(invalid);
    expect(saved(model).userTables.size).toBe(0);
  });
});

describe("decals and mesh modifiers", () => {
  it.each([5, 8])("are read back by rhino3dm from a Rhino %i file", (version) => {
    const round = {
      mapping: "spherical",
      mapToInside: true,
      transparency: 0.5,
      height: 2,
      radius: 3,
      horizontalSweep: [1, 2],
      verticalSweep: [-1, 0.5],
      uBounds: [0.1, 0.2],
      vBounds: [0.3, 0.4],
    };
    const { model, object } = decalled();
    setDecals(object.attributes, [...getDecals(object.attributes), round]);
    setMeshModifiers(object.attributes, MODIFIERS);
    const [{ attributes }] = agreesWithRhino(model, { version }).objects;
    expect(getDecals(attributes)).toMatchObject([LABEL, round]);
    expect(getMeshModifiers(attributes)).toMatchObject(MODIFIERS);
    withRhino(write3dm(model, { version }), (file) => {
      const theirs = file.objects().get(0).attributes();
      const [{ id, radius, profile, isBump }] = entriesOf(theirs.meshModifiers().shutLining().curves);
      expect([id, radius, profile, isBump]).toEqual([SOME_ID, 2, 3, true]);
    });
  });

  it("keep their bytes when put back, and unknown nodes when edited, also from UTF-16", () => {
    const { attributes } = new ONX_Model().objects.add(square());
    const ids = {
      pluginId: RENDERER,
      classId: "afa82772-1525-43dd-a63c-c84ac5806911",
      id: "b63ed079-cf67-416c-800d-22023ae1be21",
    };
    const item = attributes.setUserData(ids, (writer) => {
      writer.int32(1);
      writer.string(
        '<xml><render-content-manager-data><decals><decal><custom renderer="r"/></decal></decals><more/></render-content-manager-data></xml>',
      );
    });
    setDecals(attributes, getDecals(attributes));
    expect(attributes.userData[0]).toBe(item);
    setDecals(
      attributes,
      getDecals(attributes).map((decal) => ({ ...decal, transparency: 0.5 })),
    );
    expect(Buffer.from(attributes.userData[0].toBytes()).toString()).toMatch(
      /<custom renderer="r"\/><transparency type="double">0.5<.*<more\/>/s,
    );
  });

  it("remove what is left out, and change nothing when a value is refused", () => {
    const { attributes } = new ONX_Model().objects.add(square());
    setMeshModifiers(attributes, MODIFIERS);
    expect(() => setMeshModifiers(attributes, { curvePiping: { accuracy: 101 } })).toThrow(invalid);
    expect(() => setDecals(attributes, [{ orgin: [0, 0, 0] }])).toThrow(invalid);
    expect(attributes.userData).toHaveLength(5);
    setMeshModifiers(attributes, { thickening: getMeshModifiers(attributes).thickening });
    expect([Object.keys(getMeshModifiers(attributes)), attributes.userData.length]).toEqual([["thickening"], 1]);
  });
});
