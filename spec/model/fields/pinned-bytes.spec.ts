import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { ON_DimLinear, ON_DimStyle, ONX_Model, OpenNurbsError, read3dm, Typecode, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fieldAt, fieldEdits, setField } from "../../support/field-edits";
import { rawChunks } from "../../support/raw-chunks";
import { SUBJECTS } from "./subjects";

// A swap of two fields survives a round trip, so pinned/ holds what release 1.0.0 stores for each field alone.
// A line gives, for Rhino 5 and then 8, a digest of the records that the edit changes, or "-" for none. "!" marks a
// reported loss, and "~" a value that reads back as another. Change a line only where another reader shows it wrong.
const VERSIONS = [5, 8];
const NOT_TABLES = [Typecode.commentBlock, Typecode.endOfFile, Typecode.userTable];
const IDENTITY = ["id", "index"];

function recordsOf(bytes) {
  return rawChunks(bytes)
    .filter(({ typecode }) => !NOT_TABLES.includes(typecode))
    .flatMap((table) => rawChunks(bytes, table))
    .map(({ start, end }) => Buffer.from(bytes.subarray(start, end)).toString("hex"));
}

function written({ make }, version, path, value) {
  const [model, losses] = [new ONX_Model(), new Set()];
  const holder = make(model);
  if (path) setField(holder, path, value);
  const onLoss = ({ message }) => losses.add(message);
  const bytes = write3dm(model, { version, allowLoss: true, onLoss, compressionLevel: 0 });
  return { bytes, losses, records: recordsOf(bytes) };
}

function orRefusal(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof OpenNurbsError) return error;
    throw error;
  }
}

/** A field that takes only certain names lists them when it refuses another, and each of them is tried. */
function valuesFor(subject, path, other) {
  const refusal = other === "other" && orRefusal(() => written(subject, 8, path, other));
  return /is not one of: (.*)\.$/.exec(refusal.message ?? "")?.[1].split(", ");
}

function linesOf(subject, edits) {
  const plain = VERSIONS.map((version) => written(subject, version));
  const outcome = (path, value, i) => {
    const { bytes, losses, records } = written(subject, VERSIONS[i], path, value);
    const changed = records.filter((record) => !plain[i].records.includes(record)).join("");
    const digest = changed ? createHash("sha1").update(changed).digest("hex").slice(0, 6) : "-";
    const isLost = [...losses].some((loss) => !plain[i].losses.has(loss));
    const isKept = isDeepStrictEqual(fieldAt(subject.find(read3dm(bytes)), path), value);
    return digest + (isLost ? "!" : "") + (isKept ? "" : "~");
  };
  const outcomes = (path, value) =>
    VERSIONS.map((_, i) => orRefusal(() => outcome(path, value, i))).map((result) => result.code ?? result);
  const lines = edits.map(([path, other]) => {
    const named = valuesFor(subject, path, other)?.map((name) => `${name} ${outcomes(path, name).join(" ")}`);
    return `${path.join(".")}: ${named?.join(", ") ?? outcomes(path, other).join(" ")}\n`;
  });
  return lines.join("");
}

describe("each field alone is stored as release 1.0.0 stores it", { tags: "slow" }, () => {
  it.each(Object.keys(SUBJECTS))("%s", async (name) => {
    const subject = SUBJECTS[name];
    const holder = subject.make(new ONX_Model());
    const keys = subject.keys ?? Object.keys(holder).filter((key) => !IDENTITY.includes(key));
    await expect(linesOf(subject, [...fieldEdits(holder, keys)])).toMatchFileSnapshot(`pinned/${name}.txt`);
  });

  it("an annotation's overrides", async () => {
    const make = (model) => {
      const dimStyleId = SUBJECTS["dim-style"].make(model).id;
      model.layers.add({ id: dimStyleId.replace(/1$/, "2") });
      return model.objects.add(new ON_DimLinear({ dimStyleId }), {}, { id: dimStyleId.replace(/1$/, "3") }).geometry;
    };
    const edits = [...fieldEdits(new ON_DimStyle())]
      .filter(([path]) => path.length === 1 && ![...IDENTITY, "name", "parentId"].includes(path[0]))
      .map(([path, other]) => [["overrides", ...path], other]);
    const find = (model) => model.objects.byIndex(0).geometry;
    await expect(linesOf({ make, find }, edits)).toMatchFileSnapshot("pinned/overrides.txt");
  });
});
