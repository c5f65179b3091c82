import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    globalSetup: ["spec/support/announce-skips.ts", "spec/package/setup.ts"],
    include: ["spec/package/*.spec.ts"],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
