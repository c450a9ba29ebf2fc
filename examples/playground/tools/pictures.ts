// Takes screenshots: `pictures.ts FOLDER` of every example in three looks, or with no argument
// the one in the manual.

import { join } from "node:path";
import type { BrowserContextOptions } from "playwright-core";
import { DESKTOP, launch, PHONE, visit } from "./browser.ts";
import { ROOT } from "./paths.ts";
import { serve } from "./server.ts";

const LOOKS: Record<string, BrowserContextOptions> = {
  light: { viewport: DESKTOP },
  dark: { viewport: DESKTOP, colorScheme: "dark" },
  phone: { viewport: PHONE },
};
const MANUAL: Record<string, BrowserContextOptions> = {
  manual: { viewport: { width: 1280, height: 760 } },
};

const folder = process.argv[2];
const { server, address } = await serve(0);
const browser = await launch();
for (const [look, options] of Object.entries(folder ? LOOKS : MANUAL)) {
  const { page } = await visit(browser, address, options);
  await page.locator("#program .cm-line").first().waitFor();
  const examples = await page.locator("#menu optgroup option").all();
  for (const example of folder ? examples : examples.slice(0, 1)) {
    const id = await example.getAttribute("value");
    await page.locator("#menu").selectOption(id);
    await page.locator("#run").click();
    await page.locator("#stop[aria-disabled=true]").waitFor();
    const path = folder ? join(folder, `${id}-${look}.png`) : join(ROOT, "docs/playground.png");
    await page.screenshot({ path, fullPage: look === "phone" });
  }
}
await browser.close();
server.close();
