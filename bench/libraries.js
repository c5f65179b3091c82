// Each library is loaded on demand, so that a measured process holds only its own side.

/** The built package, through its own "exports". */
export const loadOurs = () => import("opennurbs-ts");

export const loadRhino = async () => (await import("rhino3dm")).default();

export const loadPlyLoader = () => import("three/examples/jsm/loaders/PLYLoader.js");

export const loadLasLoader = () => import("@loaders.gl/las");

/** Opens a file with rhino3dm for the length of `use`. */
export function withFile(rhino, bytes, use) {
  const file = rhino.File3dm.fromByteArray(bytes);
  if (!file) throw new Error("rhino3dm could not open a file.");
  const result = use(file);
  file.delete();
  return result;
}

/** Maps the entries of one of rhino3dm's tables, freeing each after use. */
export function mapTable(table, use) {
  return Array.from({ length: table.count }, (_, i) => {
    const entry = table.get(i);
    const result = use(entry);
    entry.delete();
    return result;
  });
}

export function sumOf(numbers) {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += numbers[i];
  return sum;
}
