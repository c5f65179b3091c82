import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    globalSetup: "spec/package/tools/setup.ts",
    include: ["spec/package/tools/*.spec.ts"],
    maxWorkers: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
