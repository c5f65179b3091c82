// Coverage of src/ by the quick specs, which need nothing outside the repository: "npm run coverage".
import { defineConfig, mergeConfig } from "vitest/config";
import specs from "../../vitest.config.ts";

/** The code that writes. The layouts of geometry and tables count with the rest, as they lie beside their classes. */
const WRITERS = [
  "archive/*",
  "model/{file,json}/*",
  "node/{files,write-by-rename,temporary-files,extract-embedded-files}.ts",
  "point-clouds/*/writ*",
  "display/{formats,pictures}/*",
  "display/gltf/{model-to-gltf,write-glb,gltf-lights,gltf-materials,gltf-meshes}.ts",
  "mesh-formats/draco/encode-draco.ts",
  "render-content/xml/*",
];

const coverage = {
  enabled: true,
  provider: "custom",
  customProviderModule: "scripts/specs/coverage-provider.js",
  include: ["src/**/*.ts"],
  exclude: ["**/*.d.ts"],
  excludeAfterRemap: true,
  reporter: ["text-summary", "html"],
  // A little under what is measured. Raise them as gaps are closed.
  thresholds: {
    lines: 94.5,
    branches: 86,
    functions: 91.5,
    [`src/{${WRITERS}}`]: { lines: 97.5, branches: 91, functions: 97 },
  },
};

export default defineConfig((environment) => mergeConfig(specs(environment), { test: { coverage } }));
