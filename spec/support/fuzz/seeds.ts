import { readdirSync, readFileSync } from "node:fs";
import { ONX_Model, Typecode, write3dm } from "../../../src/index";
import { everyClassFile, everyClassModel, PLUG_IN } from "../every-class";
import { chunkTreeOf, descendantsOf } from "./chunk-tree";

const DATA = new URL("../../../test-data/", import.meta.url);
const VERSIONS = [5, 8];

export function fixturesIn(folder, pattern) {
  const names = readdirSync(new URL(folder, DATA)).filter((name) => pattern.test(name));
  return names.sort().map((name) => ({ name, bytes: readFileSync(new URL(folder + name, DATA)) }));
}

/** `typecode` confines the repaired mutations to one table. */
function seedOf(name, bytes, typecode) {
  const tree = chunkTreeOf(bytes);
  const parts = descendantsOf(tree.parts.find((part) => typecode && part.typecode === typecode) ?? tree);
  // A long run of fields gets more of the mutations than a short one, and a class id hardly any.
  const weightOf = (leaf) =>
    leaf.typecode || leaf.parent.typecode === Typecode.classId ? 1 : Math.sqrt(leaf.bytes.length);
  const leaves = parts.flatMap((part) => (part.parts ? [] : Array(Math.ceil(weightOf(part))).fill(part)));
  return { name, tree, leaves, chunks: parts.filter((part) => part.typecode) };
}

/** Small files are quick to go through, so each class has one of its own, and so have the tables. */
export function modelSeeds() {
  const source = everyClassModel();
  const small = [];
  for (const version of VERSIONS) {
    const save = (model) => write3dm(model, { version, allowLoss: true });
    for (const { geometry, attributes } of source.objects) {
      if (attributes.mode === "definition-member") continue;
      const model = new ONX_Model();
      model.layers.add({ name: "Layer", id: PLUG_IN });
      if (geometry.dimStyleId) model.dimStyles.add(source.dimStyles.byId(geometry.dimStyleId).clone());
      if (geometry.definitionId) model.instanceDefinitions.add({ id: geometry.definitionId });
      const added = model.objects.add(
        Object.assign(geometry, "patternIndex" in geometry && { patternIndex: -1 }),
        {},
        { id: PLUG_IN },
      );
      added.attributes = Object.assign(attributes, { layerIndex: 0, groupIndices: [] });
      const seed = seedOf(`${attributes.name} in Rhino ${version}`, save(model), Typecode.objectTable);
      const weight = /Brep|SubD|Mesh|Extrusion/.test(geometry.type) ? 4 : 1;
      if (seed.leaves.length > 1) small.push(...Array(weight).fill(seed));
    }
  }
  const tables = everyClassModel();
  tables.objects.remove([...tables.objects].filter(({ attributes }) => /^ON_(?!Text |Hatch)/.test(attributes.name)));
  const medium = [
    ...VERSIONS.map((version) => seedOf(`tables in Rhino ${version}`, write3dm(tables, { version, allowLoss: true }))),
    ...fixturesIn("", /^(?!point-clouds).*\.3dm$/).map(({ name, bytes }) => seedOf(name, bytes)),
  ];
  const large = [
    ...VERSIONS.map((version) => seedOf(`every class in Rhino ${version}`, everyClassFile(version))),
    ...fixturesIn("", /^point-clouds-v[48]\.3dm$/).map(({ name, bytes }) => seedOf(name, bytes)),
  ];
  return { small, medium: [...medium, ...Array(4).fill(medium.slice(0, 2)).flat()], large };
}

const r = String.raw;

export const RICH_TEXTS = [
  r`{\rtf1\deff0{\fonttbl{\f0 Arial;}{\f1\fcharset128 MS;}}\f0 \fs18{\f0\b 90.0\u176?\par}{\f1\i\'93\'fa [[1/2]]}}`,
  r`{\rtf1\ansicpg1251{\colortbl;\red9;}{\*\generator x{y}}\uc2\u228xyz{\uc0\u-246 w}\'c4\line\ul\{c\}\tab}`,
];

export const RICH_TEXT_WORDS =
  r`{ } \ \u \uc \' \'f \f \fcharset \ansicpg \bin \* \par {\fonttbl ; - 9999999999 [[ ]] \__proto__ \constructor \fs`.split(
    " ",
  );

export const POINT_WORDS = [
  ...['"', "\n", "\r", ",", ";", " ", "\t", "#", "-", "e", ".", "\0", "x", ""],
  ...["9999999999", "nan", "1e999", "list uchar ", "__proto__", "constructor", "\nproperty double ", "\nelement "],
];
