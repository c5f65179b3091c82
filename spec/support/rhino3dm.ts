import rhino3dm from "rhino3dm";

/** McNeel's WebAssembly build: the independent reader and writer. */
export const rhino = await rhino3dm();

/** Opens a file with rhino3dm for the length of `use`, and fails if rhino3dm refuses it. */
export function withRhino(bytes, use) {
  const file = rhino.File3dm.fromByteArray(bytes);
  if (!file) throw new Error("rhino3dm could not open the file");
  try {
    return use(file);
  } finally {
    file.delete();
  }
}

/** The entries of one of rhino3dm's tables. */
export const entriesOf = (table) => Array.from({ length: table.count }, (_, i) => table.get(i));
