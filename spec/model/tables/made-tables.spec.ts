import { describe, expect, it } from "vitest";
import {
  ON_3dmObjectAttributes,
  ON_FileReference,
  ON_Layer,
  ON_Light,
  ON_Linetype,
  ON_Material,
  ON_PhysicallyBasedMaterial,
  ON_Point,
  ON_SectionStyle,
  ON_Texture,
  ON_Xform,
  ONX_Model,
  read3dm,
  write3dm,
} from "../../../src/index";
import { rgba } from "../../../src/math/color";
import { fixture } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { entriesOf, rhino, withRhino } from "../../support/rhino3dm";
import { fieldsOf, propertiesOf, resavedByRhino, testId, writeWithLosses } from "../../support/tables";

const segments = () => [
  { length: 4, kind: "line" },
  { length: 1.5, kind: "space" },
];
const stroke = () => ({
  capStyle: "flat",
  joinStyle: "bevel",
  width: 2.5,
  widthUnit: "inches",
  taperPoints: [
    [0, 1],
    [1, 3],
  ],
  alwaysModelDistances: true,
});
const sectionStyle = () =>
  new ON_SectionStyle({
    backgroundFillMode: "solid-color",
    backgroundFillColor: rgba(1, 2, 3),
    backgroundFillPlotColor: rgba(4, 5, 6),
    boundaryVisible: false,
    boundaryColor: rgba(7, 8, 9),
    boundaryPlotColor: rgba(10, 11, 12),
    boundaryWidthScale: 1.5,
    boundaryLinetype: new ON_Linetype({ name: "Cut", segments: segments() }),
    fillRule: "solid-objects",
    hatchPatternIndex: -3,
    hatchScale: 2,
    hatchRotation: 0.5,
    hatchColor: rgba(13, 14, 15),
    hatchPlotColor: rgba(16, 17, 18),
  });
const materialRefs = (material) => [
  { pluginId: testId(1), materialId: material.id, backMaterialId: material.id, source: "object" },
];
const named = (table, name) => entriesOf(table).find((entry) => entry.name === name);

describe.each([5, 6, 7, 8])("made from nothing, for Rhino %i", (version) => {
  it("attributes", () => {
    const model = new ONX_Model();
    model.layers.add({ name: "First" });
    const material = model.materials.add({ name: "Oak" });
    const channels = [
      {
        channelId: 2,
        mappingId: model.textureMappings.add({ mappingType: "plane" }).id,
        objectXform: ON_Xform.translation([1, 2, 3]),
      },
    ];
    const attributes = new ON_3dmObjectAttributes({
      name: "Tür",
      url: "doors/7",
      layerIndex: model.layers.add({ name: "Second" }).index,
      groupIndices: [model.groups.add().index, model.groups.add().index].reverse(),
      mode: "locked",
      space: "page",
      viewportId: testId(2),
      color: rgba(1, 2, 3),
      colorSource: "material",
      plotColor: rgba(4, 5, 6),
      plotColorSource: "display",
      plotWeight: 0.35,
      plotWeightSource: "parent",
      linetypeIndex: model.linetypes.add({ name: "Dash", segments: segments() }).index,
      linetypeSource: "object",
      linetypeScale: 3,
      customLinetype: new ON_Linetype({ name: "Own", segments: segments(), ...(version > 5 && stroke()) }),
      materialIndex: material.index,
      materialSource: "object",
      materialRefs: materialRefs(material),
      mappingRefs: [{ pluginId: testId(3), channels }],
      castsShadows: false,
      receivesShadows: false,
      displayMaterials: [{ viewportId: testId(4), displayMaterialId: testId(5) }],
      displayOrder: -4,
      decoration: "end-arrowhead",
      wireDensity: 3,
      sectionStyle: sectionStyle(),
      sectionSource: "parent",
      clippingLabelStyle: "text",
      hatchBackgroundColor: rgba(9, 9, 9),
      hatchBoundaryVisible: true,
      objectFrame: ON_Xform.translation([4, 5, 6]),
    });
    const { id } = model.objects.add(new ON_Point(), attributes);
    model.objects.add(new ON_Point(), { visible: false });
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      const [seen, hidden] = entriesOf(file.objects()).map((object) => object.attributes());
      expect(propertiesOf(seen)).toMatchObject({
        id,
        name: "Tür",
        url: "doors/7",
        layerIndex: attributes.layerIndex,
        mode: 2,
        activeSpace: 2,
        viewportId: testId(2),
        objectColor: rgba(1, 2, 3),
        colorSource: 2,
        plotColor: rgba(4, 5, 6),
        plotColorSource: 2,
        plotWeight: 0.35,
        plotWeightSource: 3,
        linetypeSource: 1,
        materialIndex: 0,
        materialSource: 1,
        castsShadows: false,
        receivesShadows: false,
        displayOrder: -4,
        objectDecoration: 16,
        wireDensity: 3,
      });
      expect([...seen.getGroupList()]).toEqual([1, 0]);
      expect(propertiesOf(hidden)).toMatchObject({ visible: false, mode: rhino.ObjectMode.Hidden.value });
    });
    expect(fieldsOf(resavedByRhino(bytes).objects.byId(id).attributes)).toEqual(fieldsOf(attributes));
  });

  it("a layer", () => {
    const model = new ONX_Model();
    const material = model.materials.add({ name: "Oak" });
    const layer = model.layers.add({
      name: "Doors",
      parentId: model.layers.add({ name: "House" }).id,
      visible: false,
      locked: true,
      color: rgba(1, 2, 3),
      plotColor: rgba(4, 5, 6),
      plotWeight: 0.7,
      linetypeIndex: model.linetypes.add({ name: "Dash", segments: segments() }).index,
      materialIndex: material.index,
      materialRefs: materialRefs(material),
      displayMaterialId: testId(2),
      sectionStyle: sectionStyle(),
      visibleInNewDetails: false,
      expanded: false,
      igesLevel: 12,
      viewportSettings: [
        {
          viewportId: testId(3),
          color: rgba(7, 8, 9),
          plotColor: rgba(1, 1, 1),
          plotWeight: 0.2,
          visible: false,
          persistentVisibility: true,
        },
      ],
    });
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      const seen = named(file.layers(), "Doors");
      expect(propertiesOf(seen)).toMatchObject({
        id: layer.id,
        fullPath: "House::Doors",
        visible: false,
        locked: true,
        color: rgba(1, 2, 3),
        plotColor: rgba(4, 5, 6),
        plotWeight: 0.7,
        linetypeIndex: 0,
        renderMaterialIndex: 0,
        expanded: false,
        igesLevel: 12,
      });
      expect([seen.getPersistentVisibility(), seen.getPersistentLocking()]).toEqual([false, true]);
      expect(seen.perViewportColor(testId(3))).toEqual(rgba(7, 8, 9));
    });
    expect(fieldsOf(resavedByRhino(bytes).layers.byId(layer.id))).toEqual(fieldsOf(layer));
  });

  it("a linetype and a group", () => {
    const model = new ONX_Model();
    const linetype = model.linetypes.add({ name: "Dash", segments: segments(), ...stroke() });
    const group = model.groups.add({ name: "Frame" });
    const { bytes, losses } = writeWithLosses(model, { version });
    const lost = ["cap style", "join style", "width", "width unit", "taper points", "lengths in model units"];
    expect(losses).toEqual(version > 5 ? [] : lost.map((words) => `the linetype's ${words}`));
    withRhino(bytes, (file) => {
      expect(propertiesOf(file.linetypes().get(0))).toMatchObject({
        name: "Dash",
        segmentCount: 2,
        patternLength: 5.5,
      });
      expect(propertiesOf(file.groups().get(0))).toEqual({ name: "Frame", id: group.id, index: 0 });
    });
    const kept =
      version > 5 ? linetype : new ON_Linetype({ id: linetype.id, index: 0, name: "Dash", segments: segments() });
    expect(fieldsOf(resavedByRhino(bytes).linetypes.byIndex(0))).toEqual(fieldsOf(kept));
  });

  it("a material", () => {
    const model = new ONX_Model();
    const texture = new ON_Texture({
      id: testId(1),
      textureType: "bump",
      imageFile: new ON_FileReference({ fullPath: "/maps/oak.png" }),
      enabled: false,
      treatAsLinear: version >= 7,
      mappingChannelId: 0xfffffff2,
      uvw: ON_Xform.scale(2),
      mode: "blend",
      minFilter: "nearest",
      wrapV: "clamp",
      borderColor: rgba(1, 2, 3),
      transparentColor: rgba(4, 5, 6),
      transparencyTextureId: testId(2),
      bumpScale: [0.25, 2],
      blendAlpha: 0.5,
      blendAlphaFactors: [1, 2, 3, 4],
      blendColor: rgba(7, 8, 9),
      blendColorFactors: [5, 6, 7, 8],
      blendOrder: 3,
    });
    const amounts = {
      subsurface: 0.11,
      subsurfaceScatteringRadius: 0.12,
      metallic: 0.13,
      specular: 0.14,
      specularTint: 0.15,
      roughness: 0.16,
      anisotropic: 0.17,
      anisotropicRotation: 0.18,
      sheen: 0.19,
      sheenTint: 0.2,
      clearcoat: 0.21,
      clearcoatRoughness: 0.22,
      opacity: 0.23,
      opacityRoughness: 0.24,
    };
    const physicallyBased = new ON_PhysicallyBasedMaterial({
      ...amounts,
      brdf: "ward",
      opacityIor: 1.25,
      alpha: 0.75,
      baseColor: rgba(0.5, 0.25, 1, 1),
      emission: rgba(2, 1, 0, 1),
      subsurfaceScatteringColor: rgba(0, 0.5, 0, 1),
    });
    const visible = {
      name: "Oak",
      ambientColor: rgba(1, 1, 1),
      diffuseColor: rgba(2, 2, 2),
      emissionColor: rgba(3, 3, 3),
      specularColor: rgba(4, 4, 4),
      reflectionColor: rgba(5, 5, 5),
      transparentColor: rgba(6, 6, 6),
      shine: 80,
      transparency: 0.3,
      reflectivity: 0.4,
      indexOfRefraction: 1.3,
      disableLighting: true,
      ...(version > 5 && {
        reflectionGlossiness: 0.1,
        refractionGlossiness: 0.2,
        fresnelReflections: true,
        fresnelIndexOfRefraction: 1.7,
      }),
    };
    const channels = [{ channel: 2, materialId: model.materials.add({ name: "Inlay" }).id }];
    const material = model.materials.add({
      ...visible,
      channels,
      physicallyBased,
      textures: [texture],
      shareable: true,
      useColorTextureAlpha: version > 5,
      renderContentId: testId(3),
      pluginId: "99999999-9999-9999-9999-999999999999",
    });
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      const seen = named(file.materials(), "Oak");
      expect(propertiesOf(seen)).toMatchObject({ ...visible, renderMaterialInstanceId: testId(3) });
      expect(propertiesOf(seen.physicallyBased())).toMatchObject({
        ...amounts,
        supported: true,
        opacityIOR: 1.25,
        baseColor: physicallyBased.baseColor,
        emissionColor: physicallyBased.emission,
      });
      expect(propertiesOf(seen.getBumpTexture())).toMatchObject({
        fileName: "/maps/oak.png",
        id: testId(1),
        enabled: false,
        wrapU: 0,
        wrapV: 1,
      });
    });
    const resaved = resavedByRhino(bytes).materials.byId(material.id);
    // openNURBS works out a relative path as it saves.
    resaved.textures[0].imageFile.relativePath = "";
    expect(fieldsOf(resaved)).toEqual(fieldsOf(material));
    expect(fieldsOf(read3dm(bytes).materials.byId(material.id))).toEqual(fieldsOf(material));
  });

  it("a texture mapping", () => {
    const model = new ONX_Model();
    const fields = {
      name: "Wrap",
      mappingType: "mesh",
      projection: "ray",
      primitiveXform: ON_Xform.scale(2),
      uvw: ON_Xform.translation([1, 0, 0]),
      textureSpace: "divided",
      capped: true,
    };
    const { id } = model.textureMappings.add({ ...fields, primitive: new ON_Point({ location: [1, 2, 3] }) });
    const resaved = resavedByRhino(write3dm(model, { version })).textureMappings.byId(id);
    expect(fieldsOf(resaved)).toMatchObject({ ...fields, primitive: { location: [1, 2, 3] } });
  });

  it("a light", () => {
    const model = new ONX_Model();
    const light = new ON_Light({
      name: "Lamp",
      enabled: false,
      style: "world-spot",
      intensity: 0.8,
      watts: 60,
      ambientColor: rgba(1, 2, 3),
      diffuseColor: rgba(4, 5, 6),
      specularColor: rgba(7, 8, 9),
      location: [1, 2, 3],
      direction: [0, 3, -4],
      length: [1, 0, 0],
      width: [0, 2, 0],
      spotAngleDegrees: 30,
      spotExponent: 5,
      hotSpot: 0.4,
      attenuation: [0, 1, 2],
      shadowIntensity: 0.6,
    });
    const { id } = model.lights.add(light);
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      expect(propertiesOf(file.objects().get(0).geometry())).toMatchObject({
        name: "Lamp",
        isEnabled: false,
        isSpotLight: true,
        intensity: 0.8,
        powerWatts: 60,
        ambient: rgba(1, 2, 3),
        diffuse: rgba(4, 5, 6),
        specular: rgba(7, 8, 9),
        location: [1, 2, 3],
        direction: [0, 3, -4],
        length: [1, 0, 0],
        width: [0, 2, 0],
        spotAngleRadians: expect.closeTo(Math.PI / 6),
        hotSpot: 0.4,
        attenuationVector: [0, 1, 2],
        shadowIntensity: 0.6,
      });
    });
    expect(fieldsOf(resavedByRhino(bytes).lights.byId(id).geometry)).toEqual(fieldsOf(light));
  });

  it("definitions", () => {
    const model = new ONX_Model();
    const member = model.objects.add(new ON_Point(), { mode: "definition-member" });
    const embedded = model.instanceDefinitions.add({
      name: "Screw",
      memberIds: [member.id],
      description: "M8",
      url: "parts/8",
      urlTag: "Catalogue",
      boundingBox: { min: [0, 0, 0], max: [1, 2, 3] },
      units: { unit: "custom", metersPerUnit: 0.5, customName: "cubit" },
    });
    const layerSettings = {
      fileLayers: [new ON_Layer({ id: testId(1), index: 0, name: "Seats" })],
      modelLayers: [new ON_Layer({ id: testId(2), index: 4, name: "Seats", visible: false })],
      parentLayer: new ON_Layer({ id: testId(3), index: 3, name: "Chair" }),
    };
    const linked = model.instanceDefinitions.add({
      name: "Chair",
      updateType: "linked",
      linkedFile: new ON_FileReference({ fullPath: "/models/chair.3dm", relativePath: "./chair.3dm" }),
      skipNestedLinks: true,
      linkedAppearance: "reference",
      units: { unit: "feet", metersPerUnit: 0.3048, customName: "" },
      linkedLayerSettings: version > 5 ? layerSettings : undefined,
    });
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      const [first, second] = entriesOf(file.instanceDefinitions());
      expect(propertiesOf(first)).toMatchObject({
        id: embedded.id,
        name: "Screw",
        description: "M8",
        updateType: rhino.InstanceDefinitionUpdateType.Static.value,
      });
      expect([...first.getObjectIds()]).toEqual([member.id]);
      expect(propertiesOf(second)).toMatchObject({ name: "Chair", sourceArchive: "/models/chair.3dm", updateType: 3 });
    });
    for (const copy of [resavedByRhino(bytes), read3dm(bytes)]) {
      expect([...copy.instanceDefinitions].map((definition) => fieldsOf(definition))).toEqual([
        fieldsOf(embedded),
        fieldsOf(linked),
      ]);
    }
  });

  it("a group that follows a removed one", () => {
    const model = new ONX_Model();
    const [, removed, kept] = ["A", "B", "C", "D"].map((name) => model.groups.add({ name }));
    model.groups.remove(removed);
    model.objects.add(new ON_Point(), { groupIndices: [kept.index] });
    withRhino(write3dm(model, { version }), (file) => {
      expect(file.groups().findIndex(file.objects().get(0).attributes().getGroupList()[0]).name).toBe("C");
    });
  });

  it("references to entries that follow a removed one", () => {
    const model = new ONX_Model();
    const tables = [model.layers, model.materials, model.groups, model.linetypes];
    const [layer, material, group, linetype] = tables.map((table) => {
      const entries = ["A", "B", "C", "D"].map((name) => table.add({ name }));
      table.remove(entries[1]);
      return entries[2];
    });
    Object.assign(layer, { materialIndex: material.index, linetypeIndex: linetype.index });
    model.objects.add(new ON_Point(), {
      layerIndex: layer.index,
      groupIndices: [group.index],
      materialIndex: material.index,
      materialSource: "object",
      linetypeIndex: linetype.index,
      linetypeSource: "object",
    });
    withRhino(write3dm(model, { version }), (file) => {
      const attributes = file.objects().get(0).attributes();
      const seen = file.layers().findIndex(attributes.layerIndex);
      const targets = [
        seen,
        file.materials().findIndex(attributes.materialIndex),
        file.groups().findIndex(attributes.getGroupList()[0]),
        file.linetypes().fromAttributes(attributes),
        file.materials().findIndex(seen.renderMaterialIndex),
        file.linetypes().findIndex(seen.linetypeIndex),
      ];
      expect(targets.map(({ name }) => name).join("")).toBe("CCCCCC");
    });
  });
});

describe("what a version cannot hold", () => {
  it("names the fields of a material that Rhino 5 lacks", () => {
    const model = new ONX_Model();
    const imageFile = new ON_FileReference({ fullPath: "/maps/oak.png", relativePath: "./oak.png" });
    model.materials.add(
      new ON_Material({ fresnelReflections: true, textures: [new ON_Texture({ imageFile, treatAsLinear: true })] }),
    );
    expect(errorOf(() => write3dm(model, { version: 5 })).code).toBe("would-lose-data");
    expect(writeWithLosses(model, { version: 5 }).losses).toEqual([
      "a texture's linear gamma",
      "its Fresnel reflections",
    ]);
  });

  it("does not count the content hash of a link, which Rhino makes again", () => {
    const { bytes, losses } = writeWithLosses(read3dm(fixture("blocks-linked-v8.3dm")), { version: 5 });
    expect(losses).toEqual([]);
    expect(withRhino(bytes, (file) => file.instanceDefinitions().get(0).sourceArchive)).toMatch(
      /blocks-library-v8\.3dm$/,
    );
  });

  it("names a file that a static block would not store", () => {
    const model = new ONX_Model();
    model.instanceDefinitions.add({ linkedFile: new ON_FileReference({ fullPath: "/a.3dm" }) });
    expect(writeWithLosses(model).losses).toEqual(["its linked file, since the block is static"]);
  });
});
