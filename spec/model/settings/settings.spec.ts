import {
  ON_3dmConstructionPlane,
  ON_3dmPageSettings,
  ON_3dmView,
  ON_BinaryArchiveReader,
  ON_BinaryArchiveWriter,
  ON_ClippingPlaneInfo,
  ON_EarthAnchorPoint,
  ON_Plane,
  ON_PlugInRef,
  ON_UserData,
  ON_Viewport,
  ON_WindowsBitmap,
  ONX_Model,
  read3dm,
  Typecode,
  verify3dm,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fixture, pattern } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { entriesOf, rhino, withRhino } from "../../support/rhino3dm";

const ID = "5eed0000-0000-4000-8000-0000000000aa";
const userData = () => ON_UserData.create({ pluginId: ID, classId: ID }, (writer) => writer.string("kept"));

/** The records of the properties and settings, each with its bytes. */
function recordsOf(bytes) {
  const reader = new ON_BinaryArchiveReader(bytes);
  reader.startSection();
  const records = [];
  for (const table of [Typecode.propertiesTable, Typecode.settingsTable]) {
    reader.chunk(table, () => {
      while (reader.remaining > 0) records.push(reader.skipChunk());
    });
  }
  return records.map((record) => ({
    ...record,
    hex: Buffer.from(bytes.subarray(record.start, record.end)).toString("hex"),
  }));
}

function changedRecords(before, after) {
  const old = new Set(recordsOf(before).map(({ hex }) => hex));
  return recordsOf(after).flatMap(({ typecode, hex }) => (old.has(hex) ? [] : [typecode]));
}

function resavedByRhino(bytes) {
  const options = new rhino.File3dmWriteOptions();
  options.version = 8;
  return read3dm(withRhino(bytes, (file) => file.toByteArrayOptions(options)));
}

function fill({ properties, settings }) {
  properties.notes.text = "Zürich 東京";
  Object.assign(properties.application, { name: "maker", url: "https://example.org", details: "1.2" });
  Object.assign(properties.revisionHistory, {
    createdBy: "Ann",
    createdAt: new Date("2020-02-29T12:34:56Z"),
    lastEditedBy: "Bo",
    lastEditedAt: new Date("2021-12-31T23:59:59Z"),
    revisionCount: 7,
  });
  properties.previewImage = new ON_WindowsBitmap({ width: 8, height: 8, bitsPerPixel: 32, bits: pattern(256) });
  Object.assign(settings.modelUnits, {
    unit: "feet",
    absoluteTolerance: 0.02,
    angleTolerance: 0.03,
    relativeTolerance: 0.04,
  });
  Object.assign(settings.pageUnits, { unit: "inches", absoluteTolerance: 0.05 });
  settings.modelUrl = "https://example.org/model";
  settings.modelBasePoint = [1, 2, 3];
  settings.earthAnchor = new ON_EarthAnchorPoint({
    latitude: 47.4,
    longitude: 8.5,
    elevation: 408,
    modelNorth: [1, 0, 0],
    modelEast: [0, -1, 0],
    name: "site",
    description: "by the lake",
  });
  Object.assign(settings.render, {
    depthCue: true,
    renderCurves: true,
    renderBackfaces: false,
    imageDpi: 300,
    shadowMapLevel: 2,
    backgroundBottomColor: { r: 1, g: 2, b: 3 },
  });
  const viewport = new ON_Viewport({
    id: ID,
    projection: "perspective",
    cameraLocation: [10, -20, 5],
    cameraDirection: [0, 2, 0],
    cameraUp: [0, 1, 1],
    target: [10, 0, 5],
    frustum: { left: -1, right: 2, bottom: -3, top: 4, near: 5, far: 600 },
  });
  viewport.userData.push(userData());
  const view = new ON_3dmView({
    name: "Entrance",
    viewport,
    clippingPlanes: [
      new ON_ClippingPlaneInfo({ equation: [0, 0, 1, -2], planeId: ID, enabled: true, depth: 3, depthEnabled: true }),
    ],
  });
  Object.assign(view.focalBlur, { distance: 20, aperture: 8, jitter: 0.5, sampleCount: 3 });
  Object.assign(view.wallpaper, { hidden: true, grayscale: false }).file.fullPath = "/images/paper.png";
  settings.views = [
    view,
    new ON_3dmView({
      name: "Sheet 1",
      kind: "page",
      page: new ON_3dmPageSettings({ pageNumber: 1, width: 420, height: 297, leftMargin: 5, printerName: "PDF" }),
    }),
  ];
  settings.namedViews = [new ON_3dmView({ name: "Saved", namedViewId: ID })];
  settings.namedConstructionPlanes = [
    new ON_3dmConstructionPlane({ name: "Wall", plane: ON_Plane.worldYZ, gridSpacing: 2.5 }),
  ];
  settings.plugins = [new ON_PlugInRef({ id: ID, name: "Bolts", version: "2" })];
  Object.assign(settings.annotation, { textHeight: 3, worldViewTextScale: 4, modelSpaceScaling: false });
  Object.assign(settings.gridDefaults, { snapSpacing: 0.25, showWorldAxes: false });
  settings.renderMesh.maxEdgeLength = 9;
  Object.assign(settings, {
    currentColor: { r: 9, g: 8, b: 7, a: 255 },
    currentColorSource: "object",
    currentWireDensity: 3,
    linetypeDisplayScale: 2,
    embedTextures: true,
    linkedBlockUpdate: "never",
  });
}

describe.each([5, 6, 7, 8])("settings in a Rhino %i file", (version) => {
  describe.each([
    ["made from nothing", () => new ONX_Model()],
    ["edited", () => read3dm(fixture(`blocks-library-v${version}.3dm`))],
  ])("%s", (_, start) => {
    const filled = () => {
      const model = start();
      fill(model);
      return model;
    };

    it("are read rightly by rhino3dm", () => {
      const bytes = write3dm(filled(), { version });
      expect(verify3dm(bytes)).toMatchObject({ errors: [], warnings: [] });
      withRhino(bytes, (file) => {
        expect(file).toMatchObject({
          applicationName: "maker",
          applicationUrl: "https://example.org",
          applicationDetails: "1.2",
          createdBy: "Ann",
          lastEditedBy: "Bo",
          revision: 7,
        });
        const settings = file.settings();
        expect(settings.modelUnitSystem).toBe(rhino.UnitSystem.Feet);
        expect(settings.pageUnitSystem).toBe(rhino.UnitSystem.Inches);
        expect(settings).toMatchObject({
          modelAbsoluteTolerance: 0.02,
          modelAngleToleranceRadians: 0.03,
          modelRelativeTolerance: 0.04,
          pageAbsoluteTolerance: 0.05,
          modelUrl: "https://example.org/model",
          modelBasePoint: [1, 2, 3],
        });
        expect(settings.earthAnchorPoint).toMatchObject({
          earthBasepointLatitude: 47.4,
          earthBasepointLongitude: 8.5,
          earthBasepointElevation: 408,
          modelNorth: [1, 0, 0],
          name: "site",
          description: "by the lake",
        });
        expect(settings.renderSettings()).toMatchObject({
          depthCue: true,
          flatShade: false,
          renderCurves: true,
          renderPoints: false,
          renderBackFaces: false,
          imageDpi: 300,
          shadowMapLevel: 2,
          backgroundColorBottom: { r: 1, g: 2, b: 3 },
        });
        const [view, sheet] = entriesOf(file.views());
        expect([sheet.name, file.namedViews().get(0).name]).toEqual(["Sheet 1", "Saved"]);
        expect(view).toMatchObject({
          name: "Entrance",
          wallpaperName: "/images/paper.png",
          wallpaperHidden: true,
          showWallpaperInGrayScale: false,
          focalBlurDistance: 20,
          focalBlurAperture: 8,
          focalBlurJitter: 0.5,
          focalBlurSampleCount: 3,
        });
        const viewport = view.getViewport();
        expect(viewport).toMatchObject({
          id: ID,
          isPerspectiveProjection: true,
          isValidCameraFrame: true,
          cameraLocation: [10, -20, 5],
          cameraUp: [0, 1, 1],
          targetPoint: [10, 0, 5],
        });
        expect([...viewport.cameraX, ...viewport.cameraY, ...viewport.cameraZ].map((value) => value + 0)).toEqual([
          1, 0, 0, 0, 0, 1, 0, -1, 0,
        ]);
        expect(viewport.getFrustum()).toMatchObject({ left: -1, right: 2, bottom: -3, top: 4, near: 5, far: 600 });
      });
    });

    it("come back from rhino3dm where it has no getters for them", () => {
      const model = filled();
      const { properties, settings } = resavedByRhino(write3dm(model, { version }));
      expect(properties.notes).toEqual(model.properties.notes);
      expect(properties.previewImage.bits).toEqual(pattern(256));
      expect(properties.revisionHistory.createdAt).toEqual(new Date("2020-02-29T12:34:56Z"));
      for (const member of [
        "namedConstructionPlanes",
        "plugins",
        "annotation",
        "gridDefaults",
        "currentColor",
        "currentColorSource",
        "currentWireDensity",
        "linetypeDisplayScale",
        "embedTextures",
        "linkedBlockUpdate",
      ]) {
        expect(settings[member], member).toEqual(model.settings[member]);
      }
      expect(settings.renderMesh.maxEdgeLength).toBe(9);
      expect(settings.layouts.map(({ page }) => page)).toEqual([model.settings.views[1].page]);
      expect(settings.views[0].clippingPlanes).toEqual(model.settings.views[0].clippingPlanes);
      expect(settings.views[0].viewport.userData.map((item) => item.read((reader) => reader.string()))).toEqual([
        "kept",
      ]);
    });
  });

  it("start as millimetres with no place on earth, the same each time", () => {
    const bytes = write3dm(new ONX_Model(), { version });
    expect(write3dm(new ONX_Model(), { version })).toEqual(bytes);
    withRhino(bytes, (file) => {
      expect(file.applicationName).toBe("opennurbs-ts");
      expect(file.settings().modelUnitSystem).toBe(rhino.UnitSystem.Millimeters);
      expect(file.settings().modelAbsoluteTolerance).toBe(0.001);
      expect(file.settings().earthAnchorPoint.earthLocationIsSet()).toBe(false);
    });
  });

  it("keep the current layer, whether the source names it by index or by id", () => {
    for (const source of [4, 8]) {
      const model = read3dm(fixture(`blocks-library-v${source}.3dm`));
      model.settings.currentLayerIndex = 3;
      const bytes = write3dm(model, { version });
      expect(read3dm(bytes).settings.currentLayerIndex).toBe(3);
      expect(resavedByRhino(bytes).settings.currentLayerIndex).toBe(3);
    }
  });
});

describe("the records of the properties and settings", () => {
  const source = fixture("blocks-library-v8.3dm");

  it("change only where they were edited, and are added only with a value", () => {
    const model = read3dm(source);
    expect([model.settings.modelUrl, model.properties.previewImage, model.settings.plugins]).toEqual([
      "",
      undefined,
      [],
    ]);
    model.settings.gridDefaults.gridSpacing = 4;
    expect(changedRecords(source, write3dm(model))).toEqual([Typecode.gridDefaults]);
    model.settings.plugins.push(new ON_PlugInRef({ id: ID }));
    model.settings.renderUserData.push(userData());
    const saved = write3dm(model);
    expect(changedRecords(source, saved)).toEqual([
      Typecode.pluginList,
      Typecode.renderUserData,
      Typecode.gridDefaults,
    ]);
    expect(resavedByRhino(saved).settings.renderUserData.map(({ id }) => id)).toContain(ID);
  });

  it("lose the preview when it is set to undefined", () => {
    const model = new ONX_Model();
    fill(model);
    const again = read3dm(write3dm(model));
    again.properties.previewImage = undefined;
    expect(recordsOf(write3dm(again)).map(({ typecode }) => typecode)).not.toContain(Typecode.compressedPreviewImage);
  });

  it("are not decoded by opening, listing or saving", () => {
    const damaged = source.slice();
    for (const { bodyEnd, end } of recordsOf(source)) if (end > bodyEnd) damaged[bodyEnd] ^= 1;
    const model = read3dm(damaged);
    expect([...model.objects].map(({ attributes }) => attributes.name)).toContain("shank");
    expect(write3dm(model)).toEqual(damaged);
    expect(errorOf(() => model.settings.modelUnits).code).toBe("bad-crc");
  });

  it("carry an unknown one along, and report it where it cannot go", () => {
    const bytes = source.slice();
    const { start } = recordsOf(source).find(({ typecode }) => typecode === Typecode.gridDefaults);
    bytes[start + 1] = 0x8f;
    const model = read3dm(bytes);
    model.settings.modelUnits.unit = "meters";
    expect(changedRecords(bytes, write3dm(model, { reencode: true }))).not.toContain(0x20008f3f);
    expect(recordsOf(write3dm(model)).map(({ typecode }) => typecode)).toContain(0x20008f3f);
    expect(errorOf(() => write3dm(model, { version: 5 })).losses).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining("0x20008f3f") }),
    );
  });

  it("report what Rhino 5 and Rhino 3 cannot hold", () => {
    const model = new ONX_Model();
    model.settings.render.transparentBackground = true;
    model.settings.annotation.useDimensionLayer = true;
    expect(errorOf(() => write3dm(model, { version: 5 })).losses.map(({ message }) => message)).toEqual([
      "the layer for new dimensions",
      "its transparent background",
    ]);
    model.settings.views = [new ON_3dmView({ name: "Sheet", kind: "page" })];
    const writer = new ON_BinaryArchiveWriter({ archiveVersion: 3 });
    for (const record of model.settings.records(writer)) record.write(writer);
    expect(writer.losses.map(({ message }) => message)).toContain('the kind of the view "Sheet"');
  });

  it("refuse values that would make a bad file", () => {
    const edits = [
      ({ settings }) => Object.assign(settings.modelUnits, { unit: "furlongs" }),
      ({ settings }) => settings.views.push(new ON_3dmView({ viewport: new ON_Viewport({ cameraUp: [0, 0, 1] }) })),
      ({ properties }) => Object.assign(properties.revisionHistory, { createdAt: new Date(Number.NaN) }),
    ];
    for (const edit of edits) {
      const model = new ONX_Model();
      edit(model);
      expect(errorOf(() => write3dm(model)).code).toBe("invalid-data");
    }
  });
});
