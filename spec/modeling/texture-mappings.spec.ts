import { expect, it } from "vitest";
import {
  applyTextureMapping,
  meshTopology,
  ON_Mesh,
  ON_TextureMapping,
  textureMappingFromBox,
  textureMappingFromCylinder,
  textureMappingFromSphere,
} from "../../src";
import { withRhinoGeometry } from "../support/breps";
import { errorOf } from "../support/errors";
import { entriesOf, rhino } from "../support/rhino3dm";
import { tilted } from "../support/shapes";
import { cube, expectClose, expectValid, theirCylinder, theirPlane, theirSphere } from "./support";

const sphere = { center: [1, -2, 3], radius: 4 };
const cylinder = { plane: tilted, radius: 2, height: 5 };
const box = { min: [1, 2, 3], max: [2, 5, 9] };

it.each([
  ["sphere", textureMappingFromSphere(sphere), () => rhino.TextureMapping.createSphereMapping(theirSphere(sphere))],
  [
    "cylinder",
    textureMappingFromCylinder(cylinder, { capped: false }),
    () => rhino.TextureMapping.createCylinderMapping(theirCylinder(cylinder), false),
  ],
  [
    "plane",
    Object.assign(textureMappingFromBox(box, tilted), { mappingType: "plane" }),
    () => rhino.TextureMapping.createPlaneMapping(theirPlane(tilted), [1, 2], [2, 5], [3, 9]),
  ],
])("gives rhino3dm's texture coordinates from a %s", (_, mapping, theirMapping) => {
  const mesh = ON_Mesh.fromArrays({ vertices: [-3, 4, 1, -4, 5, 2, -3, 6, 4], triangles: [0, 1, 2] });
  const expected = withRhinoGeometry(mesh, (theirs) => {
    theirs.setTextureCoordinates(theirMapping(), rhino.Transform.identity(), false);
    return entriesOf(theirs.textureCoordinates());
  });
  expectClose(applyTextureMapping(mesh, mapping).textureCoordinates, expected, 1e-6);
});

it("doubles vertices along seams, so that each side of a box shows the whole image", () => {
  const mesh = Object.assign(cube(), { ngons: [{ vertexIndices: [4, 5, 7, 6], faceIndices: [5] }] });
  const mapped = applyTextureMapping(mesh, textureMappingFromBox({ min: [0, 0, 0], max: [1, 1, 1] }));
  expectValid(mapped);
  const places = Array.from(
    mapped.faces,
    (i) => 2 * mapped.textureCoordinates[2 * i] + mapped.textureCoordinates[2 * i + 1],
  );
  for (let at = 0; at < 24; at += 4) expect(places.slice(at, at + 4).sort()).toEqual([0, 1, 2, 3]);
  expect([meshTopology(mapped).isSolid, mapped.ngons[0].vertexIndices]).toEqual([true, [...mapped.faces.subarray(20)]]);
  expect(errorOf(() => applyTextureMapping(mesh, new ON_TextureMapping({ mappingType: "brep" }))).message).toMatch(
    /brep/,
  );
});
