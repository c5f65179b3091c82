import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { piped } from "../support/cli";
import { everyClassFile, PLUG_IN } from "../support/every-class";
import { entriesOf, rhino, withRhino } from "../support/rhino3dm";
import { testId } from "../support/tables";

const OTHER = testId(9);
const brepOf = (model) => [...model.objects].find(({ geometry }) => geometry.type === "ON_Brep").geometry;

function clutteredFile() {
  const model = on.read3dm(everyClassFile(8));
  model.layers.ensurePath("Unused::Deeper");
  model.properties.revisionHistory.createdBy = "Jo Miller";
  model.settings.plugins = [new on.ON_PlugInRef({ id: PLUG_IN, name: "Tool" })];
  const holders = [model.layers.byIndex(0), model.materials.byIndex(0).textures[0], model.lights.byIndex(0).attributes];
  for (const pluginId of [PLUG_IN, OTHER]) {
    const fill = (writer) => writer.string(pluginId === PLUG_IN ? "by Jo Miller" : "other data");
    model.userTables.set(pluginId, fill);
    for (const holder of [...holders, brepOf(model), brepOf(model).surfaces[1]])
      holder.setUserData({ pluginId, classId: pluginId }, fill);
  }
  return on.write3dm(model);
}
const bytes = clutteredFile();
const holds = (file, text) => Buffer.from(file).includes(Buffer.from(text, "utf16le"));
const purge = (...flags) => piped(bytes, ["purge", "-", "-", ...flags]);

describe("3dm purge", () => {
  it("says what went and the bytes saved, and changes nothing else", async () => {
    const { code, stdout, stderr } = await purge();
    expect(code).toBe(0);
    expect(stderr).toContain("Removed unused layers: 2\n  Unused\n  Unused::Deeper\n");
    expect(stderr).toContain(`Saved ${bytes.length - stdout.length} bytes`);
    const { unused } = JSON.parse((await purge("--json")).stderr);
    const differences = on.diffModels(on.read3dm(bytes), on.read3dm(stdout));
    expect(differences.map(({ kind, table, name }) => `${kind} ${table} ${name}`).sort()).toEqual(
      unused.map(({ table, name }) => `removed ${table} ${name}`).sort(),
    );
  });

  it("keeps what --keep names", async () => {
    expect((await purge("--keep", "layers,groups")).stderr).toMatch(
      /^(?!.*layers).*linetypes|^(?!.*layers).*embedded files/s,
    );
    const { stdout, stderr } = await purge("--keep", "all");
    expect([stdout.equals(bytes), stderr]).toEqual([true, expect.stringContaining("nothing to remove")]);
    expect((await purge("--keep", "everything")).code).toBe(2);
  });

  it("drops render meshes, as rhino3dm confirms", async () => {
    const { stdout, stderr } = await purge("--keep", "all", "--render-meshes");
    const meshed = (file) =>
      withRhino(
        file,
        (opened) =>
          entriesOf(opened.objects()).filter((object) => {
            const geometry = object.geometry();
            const holder = geometry?.constructor.name === "Brep" ? geometry.faces().get(0) : geometry;
            return /^(BrepFace|Extrusion)$/.test(holder?.constructor.name) && holder.getMesh(rhino.MeshType.Any);
          }).length,
      );
    expect([meshed(bytes), meshed(stdout), stderr]).toEqual([2, 0, expect.stringContaining("meshes of 2 objects")]);
  });

  it.each([PLUG_IN, "tool"])("drops all the data of the plug-in %s, and no other's", async (plugin) => {
    const { stdout, stderr } = await purge("--keep", "all", "--plug-in", plugin);
    expect(stderr).toContain(`Tool (${PLUG_IN}): its table and 5 pieces of user data`);
    expect([holds(stdout, "by Jo"), holds(stdout, "Tool")]).toEqual([false, false]);
    expect(on.removePluginData(on.read3dm(stdout), OTHER)).toMatchObject([{ hadTable: true, userDataCount: 5 }]);
  });

  it("says what it could not clean, until the plug-in's data goes too", async () => {
    const kept = await purge("--anonymize");
    expect(kept.stderr).toMatch(/Could not clean: 5\n.*"Jo Miller" in the table of plug-in 5eed.*warning:/s);
    const { stdout, stderr } = await purge("--anonymize", "--plug-in", "all");
    expect([holds(stdout, "Miller"), holds(stdout, "other data"), stderr]).toEqual([
      false,
      false,
      expect.stringContaining("None of"),
    ]);
  });
});
