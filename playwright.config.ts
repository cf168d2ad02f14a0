import { defineConfig } from "@playwright/test";
import { findBrowser } from "./static/e2e/browser";

export default defineConfig({
  testDir: "static/e2e",
  globalSetup: "./static/e2e/build.ts",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  // A busy machine may lose a race once. The report then names the test as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: {
      executablePath: findBrowser(),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    },
  },
});
