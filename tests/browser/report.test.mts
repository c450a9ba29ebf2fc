// Opens the pages that `--html` writes in headless Chromium, and uses them as a reader would.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import {
  DESKTOP,
  isLight,
  launch,
  overflow,
  PHONE,
  texts,
  type Visit,
  visit,
} from "../../examples/playground/tools/browser.ts";
import { ATTACK, NAMES, pageOf } from "./pages.mts";

type Page = Visit["page"];

const browser = await launch();
const visits: Visit[] = [];

after(() => browser.close());

// No page may complain, or ask for anything but itself.
afterEach(async () => {
  for (const { page, requests, complaints } of visits.splice(0)) {
    assert.deepEqual([complaints, requests], [[], [page.url()]]);
    await page.context().close();
  }
});

async function open(name: string, options: Parameters<typeof visit>[2] = {}): Promise<Page> {
  const seen = await visit(browser, pageOf(name).href, options);
  visits.push(seen);
  return seen.page;
}

function unfold(page: Page): Promise<void> {
  return page.evaluate(() => {
    for (const entry of document.querySelectorAll<HTMLElement>(".brief .entry")) entry.click();
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** The source that is lit in a role, with a bar between stretches. */
function lit(page: Page, role: string): Promise<string> {
  return page.locator(".line code:has([data-at])").evaluateAll(
    (lines, role) =>
      lines
        .map((line) =>
          [...line.children].map((piece) => (piece.className === role ? piece.textContent : "\n")),
        )
        .flatMap((pieces) => pieces.join("").split("\n").filter(Boolean))
        .join("|"),
    role,
  );
}

function allLit(page: Page): Promise<string[]> {
  return Promise.all(["primary", "secondary", "background"].map((role) => lit(page, role)));
}

/** Whether a main mark that is part of the text is on the screen and not covered. */
function isInSight(page: Page, text: string): Promise<boolean> {
  return page.locator(".line span.primary").evaluateAll((pieces, text) => {
    const piece = pieces.find((piece) => text.includes(piece.textContent ?? ""));
    const box = piece?.getClientRects()[0];
    return (
      box !== undefined && document.elementFromPoint(box.x + 2, box.y + box.height / 2) === piece
    );
  }, text);
}

test("every page is quiet and fits a phone", async () => {
  for (const name of NAMES) {
    const page = await open(name, { viewport: PHONE });
    assert.equal(await page.locator("html").getAttribute("class"), "scripted", name);
    await unfold(page);
    assert.equal(await overflow(page), 0, name);
  }
});

test("the first cause is lit with and without the script", async () => {
  for (const javaScriptEnabled of [true, false]) {
    const page = await open("ask", { javaScriptEnabled });
    assert.match(await lit(page, "primary"), /spcie/);
    assert.doesNotMatch((await allLit(page)).join(), /barley/);
    assert.deepEqual((await texts(page, ".vertex.end")).slice(0, 2).sort(), ["spcie", "spice"]);
    assert.ok((await texts(page, ".tree code")).includes("category(saffron, spcie)"));
    assert.equal((await texts(page, ".static")).length > 0, !javaScriptEnabled);
  }
});

test("a repair is shown as the line before and after", async () => {
  const page = await open("ask");
  const [before, after] = await texts(page, ".repair .change code");
  assert.deepEqual([before, after], ["category(saffron, spcie).", "category(saffron, spice)."]);
  assert.equal(await page.locator("button").count(), 0);
});

test("a loop and a conflict are shown with their marks", async () => {
  const loop = await open("loop");
  assert.match((await texts(loop, ".verdict"))[0], /can never end/);
  assert.match(await lit(loop, "primary"), /downstream\(River, Middle\)/);
  const conflict = await open("conflict");
  assert.equal((await texts(conflict, ".card:first-of-type dd li")).length, 4);
  assert.doesNotMatch((await allLit(conflict)).join(), /History #/);
});

test("the script lights what the page came with", async () => {
  for (const name of ["ask", "compare", "unify", "test", "hostile"]) {
    const page = await open(name);
    const state = async (): Promise<string[]> => [
      await page.locator(".source").innerText(),
      ...(await allLit(page)),
    ];
    const before = await state();
    await page.locator("[data-at]").evaluateAll((pieces) => {
      for (const piece of pieces) piece.removeAttribute("class");
    });
    await page.locator("[aria-current]").click();
    assert.deepEqual(await state(), before, name);
  }
});

test("a cause is chosen by mouse", async () => {
  for (const viewport of [DESKTOP, PHONE]) {
    const page = await open("causes", { viewport });
    for (const [hasText, marked, other] of [
      ["900", "Price < 500", "winter"],
      ["winter", "winter", "Price"],
    ]) {
      await page.locator(".card .entry", { hasText }).first().click();
      const primary = await lit(page, "primary");
      assert.ok(primary.includes(marked) && !primary.includes(other), primary);
      assert.ok(await isInSight(page, marked));
    }
  }
});

test("the main mark is in sight from the start", async () => {
  for (const viewport of [DESKTOP, PHONE]) {
    const page = await open("compare", { viewport });
    assert.ok(await isInSight(page, await lit(page, "primary")));
  }
});

test("a cause is chosen by keyboard", async () => {
  const page = await open("causes");
  const [first, second] = await texts(page, ".card .entry");
  for (let presses = 0; presses < 5 && (await texts(page, ":focus"))[0] !== second; presses++) {
    await press(page, "Tab");
  }
  assert.deepEqual(await texts(page, "[aria-current]"), [first]);
  await press(page, "Enter");
  assert.deepEqual(await texts(page, "[aria-current]"), [second]);
  assert.match(await lit(page, "primary"), second.includes("900") ? /Price < 500/ : /winter/);
});

test("a branch is chosen and folded by mouse", async () => {
  const page = await open("ask");
  await page.locator(".tree .entry", { hasText: "shelf(grain, bottom)" }).click();
  assert.deepEqual(await allLit(page), ["shelf(grain, bottom)", "", ""]);
  assert.equal((await texts(page, ".label")).length, 1);
  await page.locator(".tree summary").first().click();
  assert.equal((await texts(page, ".tree .entry")).length, 1);
});

test("a tree is walked by keyboard", async () => {
  const page = await open("proof");
  await press(page, "Tab", "Tab", "ArrowDown", "ArrowDown");
  assert.equal(await lit(page, "secondary"), "category(barley, grain)");
  await press(page, "ArrowUp");
  assert.equal(await lit(page, "secondary"), "in_stock(barley)");
  await press(page, "ArrowLeft", "ArrowLeft");
  assert.equal((await texts(page, ".tree .entry")).length, 1);
  await press(page, "ArrowRight");
  assert.equal((await texts(page, ".tree .entry")).length, 4);
});

test("no vertex covers another or loses its label", async () => {
  const isWithin = (inner: DOMRect, outer: DOMRect): boolean =>
    inner.left >= outer.left && inner.right <= outer.right;
  const meet = (one: DOMRect, other: DOMRect): boolean =>
    one.left < other.right &&
    other.left < one.right &&
    one.top < other.bottom &&
    other.top < one.bottom;
  for (const name of ["ask", "compare", "unify", "solved", "test", "hostile_unify"]) {
    const page = await open(name);
    await unfold(page);
    assert.ok((await texts(page, ".vertex")).length > 2, name);
    for (const svg of await page.locator("svg").all()) {
      const vertices: DOMRect[][] = await svg.evaluate((svg) =>
        [...svg.querySelectorAll(".vertex")].map((vertex) =>
          [svg, ...vertex.children].map((part) => part.getBoundingClientRect().toJSON()),
        ),
      );
      for (const [whole, shape, label] of vertices) {
        assert.ok(isWithin(shape, whole) && isWithin(label, shape), name);
        assert.equal(vertices.filter(([, other]) => meet(shape, other)).length, 1, name);
      }
    }
  }
});

test("the colours follow the reader", async () => {
  assert.equal(await isLight(await open("ask", { colorScheme: "light" })), true);
  assert.equal(await isLight(await open("ask", { colorScheme: "dark" })), false);
});

test("hostile text stays text", async () => {
  for (const name of NAMES.filter((name) => name.startsWith("hostile"))) {
    const page = await open(name);
    await page.locator("[data-choice]").evaluateAll((choices: HTMLElement[]) => {
      for (const choice of choices) choice.click();
    });
    const active = page.locator("img, script, [onerror], [onload]");
    assert.equal(await active.count(), 1, "only the page's own script");
    assert.ok((await texts(page, ".source"))[0].includes(ATTACK), name);
  }
});

test("the policy refuses any other script", async () => {
  const file = new URL("tampered.html", pageOf("ask"));
  writeFileSync(
    file,
    readFileSync(pageOf("ask"), "utf8").replace("<main>", "<main><script>ran = 1</script>"),
  );
  const { page, complaints } = await visit(browser, file.href);
  assert.equal(await page.evaluate("typeof ran"), "undefined");
  assert.match(complaints[0], /Content Security Policy/);
});
