// A seeded random walk through the interface, which must meet no panic and no console error. For a longer one:
//
//     WALK_SEEDS=7,8,9 WALK_ACTIONS=3000 npx playwright test --config web/tests walk

import { expect, test } from "./support/app.js";
import { VIEWS, Walker } from "./walk/walker.js";

test.use({ serviceWorkers: "allow" });

const SEEDS = (process.env.WALK_SEEDS ?? "1,2").split(",").map(Number);
const ACTIONS = Number(process.env.WALK_ACTIONS ?? 90);
// The walk is led to each view in turn, and may leave it by itself.
const ACTIONS_PER_VISIT = 15;
// By the seed.
const SCREENS = [{ width: 390, height: 844 }, { width: 1366, height: 768 }, { width: 1024, height: 768 }, { width: 1920, height: 1080 }];

if (![...SEEDS, ACTIONS].every((number) => Number.isInteger(number) && number >= 0)) {
  throw new Error("WALK_SEEDS takes whole numbers with commas between, and WALK_ACTIONS takes one");
}

for (const seed of SEEDS) {
  test(`a random walk from seed ${seed}`, async ({ app, page, complaints }) => {
    test.setTimeout(60_000 + ACTIONS * 2000);
    await page.setViewportSize(SCREENS[seed % SCREENS.length]);
    const walker = await Walker.start(app, seed);
    try {
      for (let done = 0; done < ACTIONS; done++) {
        if (done % ACTIONS_PER_VISIT === 0) await walker.visit(VIEWS[(done / ACTIONS_PER_VISIT) % VIEWS.length]);
        await walker.act();
        expect(complaints).toEqual([]);
      }
      await expect(page.locator(".app")).toBeVisible();
    } catch (error) {
      console.error([`WALK_SEEDS=${seed} WALK_ACTIONS=${ACTIONS} failed at ${page.url()} after:`, ...walker.log].join("\n"));
      throw error;
    }
  });
}
