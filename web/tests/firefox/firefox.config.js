// A stock Firefox, which Playwright drives by WebDriver BiDi. scripts/test-firefox finds it.
// package.json holds Playwright at 1.64, since later ones send a command that Firefox ESR 153 does not know.

import { fileURLToPath } from "node:url";
import everyday from "../playwright.config.js";

export const downloadsPath = fileURLToPath(new URL("../../../test-results/firefox/downloads", import.meta.url));

const firefoxUserPrefs = {
  // The tests' servers have no names, so nothing else is within reach.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  // Nor does it try.
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "toolkit.telemetry.enabled": false,
  // As users have it. Playwright would let a file read its neighbours.
  "security.fileuri.strict_origin_policy": true,
};

export default {
  ...everyday,
  testMatch: "main-path.js",
  outputDir: "../../../test-results/firefox",
  workers: 1,
  reporter: "list",
  use: {
    ...everyday.use,
    browserName: "firefox",
    channel: "moz-firefox",
    launchOptions: { executablePath: process.env.FIREFOX, firefoxUserPrefs, downloadsPath },
    serviceWorkers: "allow",
  },
};
