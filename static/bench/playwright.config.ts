import { defineConfig } from "@playwright/test";
import browserTests from "../../playwright.config";

export default defineConfig({
  testMatch: "frames.ts",
  outputDir: "../../.cache/frames",
  timeout: 300_000,
  expect: { timeout: 120_000 },
  reporter: "list",
  use: browserTests.use,
});
