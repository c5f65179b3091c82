import { OpenNurbsError } from "opennurbs-ts";
import { read3dmFile } from "opennurbs-ts/node";
import { summarize } from "./summarize";

// Prints one line of JSON for each file that is named on the command line.
for (const path of process.argv.slice(2)) {
  try {
    console.log(JSON.stringify(summarize(await read3dmFile(path))));
  } catch (error) {
    console.log(
      JSON.stringify({ error: String(error?.message), code: error instanceof OpenNurbsError ? error.code : undefined }),
    );
  }
}
