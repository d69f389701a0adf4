import { defineConfig } from "@playwright/test";
import { testLaunchOptions } from "./support/browser.js";

export default defineConfig({
  outputDir: "../../test-results",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  // A test that passes only at its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 90_000,
  reporter: "dot",
  use: {
    launchOptions: testLaunchOptions,
    viewport: { width: 1366, height: 768 },
    // Or each test would store the whole app for use offline. Those that are about it allow them.
    serviceWorkers: "block",
  },
});
