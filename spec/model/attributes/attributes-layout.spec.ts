import { describe, expect, it } from "vitest";
import { Typecode } from "../../../src/archive/typecodes";
import { rgba } from "../../../src/math/color";
import { objectAttributesLayout } from "../../../src/model/attributes/attributes-layout";
import { ON_3dmObjectAttributes } from "../../../src/model/attributes/object-attributes";
import { errorOf } from "../../support/errors";
import { testId, throughArchive } from "../../support/tables";

const RHINO_9 = { archiveVersion: 90 };

function layout(archive, attributes = new ON_3dmObjectAttributes()) {
  archive.chunk(Typecode.objectAttributes, () => objectAttributesLayout(archive, { id: testId(1), attributes }), {
    owner: attributes,
  });
  return attributes;
}

const encode = (versions, attributes) => throughArchive(versions, (writer) => layout(writer, attributes), layout);

/** Decodes a record whose fields after the layer index are written by hand. */
function decode(versions, [major, minor], fill) {
  const write = (writer) =>
    writer.chunk(Typecode.objectAttributes, () => {
      writer.packedVersion(major, minor);
      writer.uuid(testId(1));
      writer.int32(3);
      fill(writer);
    });
  return throughArchive(versions, write, layout);
}

const decodeTags = (versions, minor, bytes) =>
  decode(versions, [2, minor], (writer) => writer.append(Uint8Array.from(bytes)));

describe("tagged attributes", () => {
  it("store nothing for defaults, whether or not a colour states its opacity", () => {
    expect(encode({}, new ON_3dmObjectAttributes({ layerIndex: 3, color: { r: 0, g: 0, b: 0 } })).bytes).toEqual(
      decodeTags({}, 13, [0]).bytes,
    );
  });

  it("keep the stored mode in step with visibility", () => {
    const hidden = decodeTags({}, 13, [11, 0, 12, 1, 0]);
    expect(hidden.value).toMatchObject({ visible: false, mode: "normal" });
    expect(encode({}, hidden.value).bytes).toEqual(hidden.bytes);
    hidden.value.visible = true;
    expect(encode({}, hidden.value).bytes).toEqual(decodeTags({}, 13, [0]).bytes);
  });

  it("write back obsolete fields and the display bits of the mode", () => {
    const { value, bytes, warnings } = decodeTags({}, 13, [12, 0x22, 24, 2, 27, 1, 37, 1, 41, 0, 0]);
    expect([value.mode, warnings]).toEqual(["locked", []]);
    expect(encode({}, value).bytes).toEqual(bytes);
  });

  it("read the section hatch of early Rhino 8 as a section style", () => {
    const { value } = decode({}, [2, 4], (writer) => {
      writer.uint8(30);
      writer.int32(2);
      writer.uint8(31);
      writer.double(5);
      writer.uint8(0);
    });
    expect(encode({}, value).value.sectionStyle).toMatchObject({
      hatchPatternIndex: 2,
      hatchScale: 5,
      hatchRotation: 0,
    });
  });

  it("carry Rhino 9's fields and unknown ones through an edit", () => {
    const { value } = decodeTags(RHINO_9, 14, [42, 1, 50, 7, 7, 0]);
    expect(value.detailBackgroundVisible).toBe(true);
    value.wireDensity = 2;
    expect(encode(RHINO_9, value).bytes).toEqual(decodeTags(RHINO_9, 14, [10, 2, 0, 0, 0, 42, 1, 50, 7, 7, 0]).bytes);
    expect(encode({}, value).losses).toEqual([
      expect.stringMatching(/fields of Rhino 9/),
      "its detail background, which needs Rhino 9",
    ]);
  });

  it("keep Rhino 9's fields in a file that it saved for Rhino 8", () => {
    const versions = { archiveVersion: 80, openNurbsVersion: 2 ** 31 + 9 * 2 ** 25 };
    const { value, losses } = encode(versions, new ON_3dmObjectAttributes({ detailBackgroundVisible: true }));
    expect([value.detailBackgroundVisible, losses]).toEqual([true, []]);
  });

  it("refuse a count that cannot fit, and a name that is no source", () => {
    expect(errorOf(() => decodeTags({}, 13, [18, 255, 255, 255, 127, 0])).code).toBe("corrupt");
    expect(errorOf(() => encode({}, new ON_3dmObjectAttributes({ colorSource: "sky" }))).code).toBe("invalid-data");
  });
});

describe("fixed attributes", () => {
  it("take arrowheads from the line style and visibility from the mode in version 1.0", () => {
    const { value, warnings } = decode({ archiveVersion: 2, openNurbsVersion: 200106010 }, [1, 0], (writer) => {
      writer.int32(-1);
      writer.color(rgba(1, 2, 3));
      writer.int32(0x18);
      writer.double(0);
      writer.double(1);
      writer.int32(2);
      writer.append(Uint8Array.of(1, 1, 0, 0));
      writer.string("old");
      writer.string("");
    });
    expect(warnings).toEqual([]);
    expect(value).toMatchObject({
      layerIndex: 3,
      name: "old",
      color: rgba(1, 2, 3),
      colorSource: "object",
      decoration: "both-arrowheads",
      wireDensity: 2,
      visible: false,
    });
  });

  it("serve a Rhino 5 beta too, and name what they cannot hold", () => {
    const fields = {
      space: "page",
      viewportId: testId(2),
      displayMaterials: [{ viewportId: testId(3), displayMaterialId: testId(4) }],
    };
    const { value, losses, bytes } = encode(
      { archiveVersion: 5, openNurbsVersion: 200712180 },
      new ON_3dmObjectAttributes({ ...fields, displayOrder: 2 }),
    );
    expect(bytes[8]).toBe(0x18);
    expect(value).toEqual(new ON_3dmObjectAttributes(fields));
    expect(losses).toEqual(["its draw order"]);
  });
});
