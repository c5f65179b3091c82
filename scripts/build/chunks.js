// Decides which of Node's files holds each module. Only the core is compiled on import.
import { reachable } from "./rehearse.js";

/** Makes the function from a module's file to its chunk. One with none, such as a command, goes with its importer. */
export function chunkNamer(modules, core) {
  const imports = new Map(modules.map(({ fileName, imports }) => [fileName, imports]));
  const importedBy = (...files) => reachable(files, (file) => imports.get(file));
  const library = importedBy("index.js");
  const readAndWrite = importedBy("modules/model/file/read.js", "modules/model/file/write.js");
  return (file) => {
    const [top, layer] = file.replace(/vendor\/|\.js$/g, "").split("/");
    if (top !== "modules") return null;
    if (core.has(file)) return "core";
    // Layers and copied packages import one way only, so these chunks never wait for each other as they load.
    if (readAndWrite.has(file)) return `${layer}-io`;
    return library.has(file) ? layer : null;
  };
}
