import { read3dm, verify3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { differences, seenByRhino } from "../support/compare-files";
import { corpus } from "../support/corpus";

/** All that files lose, which is only ever on the way down: the first release to hold it, and the fields concerned. */
const LOSSES = [
  [6, /(cap|join) style$/, /^Linetype\.(cap|join)Style$/],
  [6, /SubD's smooth surface/],
  [6, /^the centre mark/, /^Centermark\./],
  [6, /flipped arrows$/, /flipArrow/],
  [6, /formatting of parts of its text$/],
  [7, /colours of single faces$/, /^Brep\.faces\.color/],
];

/** What Rhino makes again, from the disk or from a material's render content: the first release to store it. */
const REBUILT = [
  [6, /linkedFile\.contentHash|imageFile\.relativePath$/],
  [6, /^Material\.(fresnelReflections|\w+Glossiness|useColorTextureAlpha)$/],
  [7, /treatAsLinear$/],
];

/** What differs after any conversion, although nothing is lost. */
const IN_ANY_CONVERSION = [
  // openNURBS stamps a plug-in's data with the version of the file that it came in.
  /\.userData\.[^.]+\.stamps$/,
  // Caches that Rhino 7 stopped saving.
  /^SubD\.stored\.levels\.components\.savedPoint$/,
];

/** What openNURBS reads in one way from files of Rhino 5 and earlier, and in another from later ones. */
const ACROSS_RHINO_6 = [
  // It measures a mesh's box where the file has none.
  /\.hints\.(box\.m..|floatBoxes)$/,
  // It leaves the n-gons of old files in their user data.
  /^Mesh\.(ngons|userData\.31f55aa3-[^.]+)$/,
  // It tidies paths only in old files, and the alpha of colours only in new ones.
  /^Material\.(\w+Color\.a|textures\.imageFile\.fullPath|isNameAbsent)$/,
  // A gradient of the kind "none". A real one is a loss.
  /^Hatch\.gradient(Origin)?$/,
  // Other classes stand for these. The specs of annotations compare their points, texts, styles and sizes.
  /^(DimensionStyle|Text|Leader|Dim\w+)\.(?!isValid|count|name$|userStrings|userData)/,
];

/** openNURBS makes up the ids that a file lacks, anew at each reading. */
function madeUpIn(bytes, original) {
  let madeUp;
  const keyOf = ({ table, position, path }) => `${table} ${position} ${path}`;
  return (difference) => {
    if (!/\.(id|\w+Id)$/.test(difference.path)) return false;
    madeUp ??= new Set(differences(original, seenByRhino(bytes)).map(keyOf));
    return madeUp.has(keyOf(difference));
  };
}

/** openNURBS reads the shine of Rhino 2 and 3 in single precision. We keep what is stored. */
const isRounding = ({ path, before, after }) =>
  typeof before === "number" &&
  (Math.abs(before - after) < 1e-12 || (path === "Material.shine" && before === Math.fround(after)));
const described = (found) => [...new Set(found.map(({ path }) => path))];

describe.each(corpus)("$name", (file) => {
  it("is the same to rhino3dm when encoded anew, and in Rhino 5 to 8 apart from reported losses", () => {
    const bytes = file.bytes();
    const model = read3dm(bytes);
    const release = model.archiveVersion < 50 ? model.archiveVersion : model.archiveVersion / 10;
    const original = seenByRhino(bytes);
    const isMadeUp = madeUpIn(bytes, original);
    const differencesIn = (output) => {
      expect(verify3dm(output).errors).toEqual([]);
      return differences(original, seenByRhino(output)).filter((difference) => !isMadeUp(difference));
    };

    const anew = { reencode: true, compressionLevel: 1 };
    const reencoded = write3dm(model, anew);
    expect(described(differencesIn(reencoded))).toEqual([]);
    expect(Buffer.compare(write3dm(read3dm(reencoded), anew), reencoded)).toBe(0);

    for (const version of [5, 6, 7, 8].filter((other) => 10 * other !== model.archiveVersion)) {
      const losses = [];
      const onLoss = ({ message }) => losses.push(message);
      const converted = write3dm(model, { version, compressionLevel: 1, allowLoss: true, onLoss });
      const possible = LOSSES.filter(([since]) => version < since && since <= release);
      const unexpected = losses.filter((loss) => !possible.some(([, message]) => message.test(loss)));
      expect(unexpected, `losses in Rhino ${version}`).toEqual([]);

      const lost = possible.filter(([, message]) => losses.some((loss) => message.test(loss)));
      const explained = [
        ...IN_ANY_CONVERSION,
        ...(version < 6 !== release < 6 || release < 5 ? ACROSS_RHINO_6 : []),
        ...REBUILT.flatMap(([since, fields]) => (version < since && since <= release ? fields : [])),
        ...lost.flatMap(([, , fields]) => fields ?? []),
      ];
      const found = differencesIn(converted).filter(
        (difference) => !isRounding(difference) && !explained.some((fields) => fields.test(difference.path)),
      );
      expect(described(found), `in Rhino ${version}`).toEqual([]);
    }
  });
});
