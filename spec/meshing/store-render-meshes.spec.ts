import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ON_PlaneSurface } from "../../src/geometry/surfaces/plane-surface";
import { ON_Xform } from "../../src/math/xform";
import { storeRenderMeshes } from "../../src/meshing/store-render-meshes";
import { read3dm } from "../../src/model/file/read";
import { write3dm } from "../../src/model/file/write";
import { transformGeometry } from "../../src/transforms/transform-geometry";
import { cli, scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";
import { entriesOf, rhino, withRhino } from "../support/rhino3dm";
import { inspectMeshes, WATERTIGHT } from "./support";

const open = () => read3dm(fixture("shapes-v8.3dm"));
const storedMeshes = ({ geometry }) => (geometry.faces ?? [geometry]).flatMap((holder) => holder.renderMesh ?? []);
const faceCounts = (model) => [...model.objects].flatMap(storedMeshes).map((mesh) => mesh.faceCount);

/** The number of faces of each render mesh that rhino3dm finds, each of which it must call valid. */
const faceCountsInRhino = (bytes) =>
  withRhino(bytes, (file) =>
    entriesOf(file.objects()).flatMap((object) => {
      const geometry = object.geometry();
      const holders = geometry instanceof rhino.Brep ? entriesOf(geometry.faces()) : geometry.getMesh ? [geometry] : [];
      return holders.map((holder) => {
        const mesh = holder.getMesh(rhino.MeshType.Render);
        expect(mesh.isValid).toBe(true);
        return mesh.faces().count;
      });
    }),
  );

describe("storeRenderMeshes", () => {
  it.each([5, 8])("stores meshes that rhino3dm finds in a version %d file", (version) => {
    const model = open();
    expect(storeRenderMeshes(model)).toMatchObject({ meshedIds: { length: 4 }, skippedIds: [], failures: [] });
    const bytes = write3dm(model, { version, allowLoss: true });
    expect(faceCounts(model)).toHaveLength(6);
    expect(faceCountsInRhino(bytes)).toEqual(faceCounts(model));
    for (const object of read3dm(bytes).objects) expect(inspectMeshes(storedMeshes(object))).toMatchObject(WATERTIGHT);
  });

  it("leaves stored meshes alone unless told to remesh", () => {
    const first = open();
    storeRenderMeshes(first);
    const bytes = write3dm(first);
    const model = read3dm(bytes);
    expect(storeRenderMeshes(model, { chordTolerance: 0.01 }).meshedIds).toEqual([]);
    expect(Buffer.compare(write3dm(model), bytes)).toBe(0);
    expect(storeRenderMeshes(model, { chordTolerance: 0.01, remesh: true }).meshedIds).toHaveLength(4);
    const finer = faceCountsInRhino(write3dm(model));
    expect(faceCounts(first).map((count, i) => finer[i] > count)).not.toContain(false);
  });

  it("keeps double precision only far from the origin", () => {
    const model = open();
    const [near, far] = model.objects;
    far.geometry = transformGeometry(far.geometry, ON_Xform.translation([4e8, 0, 0]));
    storeRenderMeshes(model);
    const [, saved] = read3dm(write3dm(model)).objects;
    expect(storedMeshes(near)[0].vertices).toBeInstanceOf(Float32Array);
    expect(inspectMeshes(storedMeshes(saved))).toMatchObject(WATERTIGHT);
  });

  it("names failed faces and bare surfaces", () => {
    const model = open();
    const [cylinder] = model.objects;
    cylinder.geometry.faces[1].loopIndices = [];
    const surface = model.objects.add(new ON_PlaneSurface());
    expect(storeRenderMeshes(model)).toMatchObject({
      skippedIds: [surface.id],
      failures: [{ objectId: cylinder.id, faceIndex: 1, message: "The face has no loops." }],
    });
    expect(storedMeshes(cylinder)).toHaveLength(2);
  });

  it("reports progress and can be aborted", () => {
    const model = open();
    const controller = new AbortController();
    const onProgress = ({ done }) => done === 1 && controller.abort();
    expect(() => storeRenderMeshes(model, { onProgress, signal: controller.signal })).toThrow(/aborted/);
    expect(faceCounts(model)).toHaveLength(3);
  });
});

describe("3dm convert --mesh", () => {
  const input = fixturePath("shapes-v8.3dm");

  it("stores meshes to the given tolerances", async () => {
    const output = join(scratchFolder(), "out.3dm");
    const result = await cli("convert", input, output, "--mesh", "--chord-tolerance", "50", "--angle-tolerance", "30");
    expect(result).toEqual({ code: 0, stdout: "", stderr: "Meshed 4 objects.\n" });
    expect(faceCountsInRhino(readFileSync(output)).slice(0, 3)).toEqual([24, 10, 10]);
  });

  it.each([[["--chord-tolerance", "1"]], [["--mesh", "--angle-tolerance", "0"]]])("refuses %j", async (flags) => {
    expect((await cli("convert", input, join(scratchFolder(), "out.3dm"), ...flags)).code).toBe(2);
  });
});
