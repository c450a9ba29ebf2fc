// Uses the built playground in headless Chromium, as a student would.

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { toFragment } from "../page/link.ts";
import { isLight, launch, overflow, PHONE, texts, type Visit, visit } from "../tools/browser.ts";
import { serve } from "../tools/server.ts";

const { server, address } = await serve(0);
const browser = await launch();
const visits: Visit[] = [];

after(async () => {
  await browser.close();
  server.close();
});

// No test may make the page complain, or ask anything of another origin.
afterEach(async () => {
  for (const { page, requests, complaints } of visits.splice(0)) {
    await page.context().close();
    assert.deepEqual(complaints, []);
    assert.deepEqual(
      requests.filter((url) => !url.startsWith(address) && !url.startsWith("blob:")),
      [],
    );
  }
});

async function open(fragment = "", options: BrowserContextOptions = {}): Promise<Page> {
  const seen = await visit(browser, address + fragment, options);
  visits.push(seen);
  await seen.page.locator("#menu option").first().waitFor({ state: "attached" });
  return seen.page;
}

async function openWith(program: string, query: string): Promise<Page> {
  return open(await toFragment({ program, query, compare: false }));
}

function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).first().click();
}

function type(page: Page, editor: "Program" | "Query", text: string): Promise<void> {
  return page.getByRole("textbox", { name: editor }).fill(text);
}

function shows(page: Page, selector: string, hasText: string | RegExp): Promise<void> {
  return page.locator(selector, { hasText }).first().waitFor();
}

async function programOf(page: Page): Promise<string> {
  return (await texts(page, "#program .cm-line")).join("\n");
}

async function runExample(page: Page, label: string, verdict: RegExp): Promise<void> {
  await page.locator("#menu").selectOption({ label });
  await press(page, "Run");
  await shows(page, "#status", verdict);
}

test("a query fails, its cause is read, the repair is applied and undone", async () => {
  const page = await open();
  const original = await programOf(page);
  await press(page, "Run");
  await shows(page, "#status", /^false/);
  assert.match((await texts(page, ".card .message"))[0], /spcie/);
  assert.ok((await texts(page, "#program span.primary")).includes("spcie"));
  assert.notDeepEqual(await texts(page, "#program .label"), []);
  assert.deepEqual((await texts(page, ".vertex.end")).slice(0, 2).sort(), ["spcie", "spice"]);

  await page.locator(".tree .entry", { hasText: "shelf(grain, bottom)" }).click();
  assert.equal((await texts(page, "#program span.primary")).join(""), "shelf(grain, bottom)");

  await press(page, "Apply");
  await shows(page, ".answer", "Shelf = top");
  assert.equal(await programOf(page), original.replace("spcie", "spice"));
  await press(page, "Undo");
  assert.equal(await programOf(page), original);
});

test("a repair lands in the right column after wide characters, and not in changed text", async () => {
  const program = "shelf(spice, top).\nkind('😀😀', spcie).\nat(S) :- kind(_, K), shelf(K, S).";
  const page = await openWith(program, "at(S)");
  await press(page, "Run");
  await shows(page, "#status", /^false/);
  await page.getByRole("textbox", { name: "Program" }).press("%");
  assert.ok(await page.locator(".apply").first().isDisabled());
  assert.deepEqual(await texts(page, "#program span.primary"), []);
  await page.keyboard.press("Control+z");
  await press(page, "Apply");
  await shows(page, ".answer", "S = top");
  assert.match(await programOf(page), /kind\('😀😀', spice\)|shelf\(spcie, top\)/);
});

test("answers come one at a time, between the program's output", async () => {
  const page = await openWith("", "member(X, [a, b, c]), X \\== c, write(X)");
  await press(page, "Run");
  await shows(page, "#status", "Answer 1");
  assert.deepEqual(await texts(page, ".output, .answer code"), ["a\n", "X = a"]);
  await press(page, "Next");
  await shows(page, "#status", "Answer 2");
  await press(page, "Next");
  await shows(page, "#status", "2 answers, and no more");
  assert.deepEqual(await texts(page, ".output, .answer code, .card"), [
    "a\n",
    "X = a",
    "b\n",
    "X = b",
  ]);
});

test("Stop ends a loop, says where it was, and leaves the page alive", async () => {
  const page = await openWith(
    "up(N) :- N >= 0, M is N + 1, catch(true, _, true), up(M).",
    "write(go), nl, up(0)",
  );
  await press(page, "Run");
  await shows(page, ".output", "go");
  await press(page, "Stop");
  await shows(page, "#status", /^stopped/);
  await shows(page, ".card", "up");
  await type(page, "Query", "X is 6 * 7");
  await press(page, "Run");
  await shows(page, ".answer", "X = 42");
});

test("Stop ends a sleep, a directive, and one long computation", async () => {
  const page = await open();
  for (const [program, query] of [
    ["", "write(go), nl, sleep(1000)"],
    [":- write(go), nl, between(1, inf, N), N < 0.", "true"],
    ["", "write(go), nl, between(1, inf, N), _ is 7 ** (50000000 + N), fail"],
  ]) {
    await type(page, "Program", program);
    await type(page, "Query", query);
    await press(page, "Run");
    await shows(page, ".output", "go");
    await page.keyboard.press("Escape");
    await shows(page, "#status", /^stopped/);
  }
});

test("a program that exhausts the memory gets an error", async () => {
  const page = await openWith("", "numlist(1, 100000000, L)");
  await press(page, "Run");
  await shows(page, "#results", /memory|stack/);
});

test("errors and warnings appear as one types, and no directive runs", async () => {
  const page = await open();
  await type(page, "Program", ":- repeat, fail.\nlikes(Ann, tea).\nlikes(bob tea).");
  await shows(page, ".cm-lintRange-warning", "Ann");
  await page.locator(".cm-lintRange-error").first().hover();
  await shows(page, ".cm-tooltip", "syntax error");
  assert.deepEqual(await texts(page, ".token-variable").then((names) => names[0]), "Ann");
  await type(page, "Program", "likes(ann, tea).");
  await page.locator(".cm-lintRange").first().waitFor({ state: "detached" });
});

test("every example shows what it teaches, and fits a phone", async () => {
  const page = await open("", { viewport: PHONE });
  const lessons: [string, RegExp, string, string | RegExp][] = [
    ["A misspelt atom", /^false/, ".repair ins", "spice"],
    ["One answer at a time", /^true/, ".answer", "Who = ben"],
    ["= is not arithmetic", /^false/, ".repair ins", "is"],
    ["A missing base case", /^false/, ".repair ins", "doubled([], [])"],
    ["A query that never ends", /^loop/, "#program span.primary", "downstream"],
    [
      "Constraints in conflict",
      /^false/,
      "dl > div:has(dt:text-is('conflict'))",
      /Physics ?#< ?12/,
    ],
    ["A failing unit test", /^failed/, ".card", "16 > 16"],
    ["The occurs check", /^different/, ".card", "would contain itself"],
  ];
  assert.equal(await page.locator("#menu optgroup option").count(), lessons.length);
  for (const [label, verdict, selector, text] of lessons) {
    await runExample(page, label, verdict);
    await shows(page, selector, text);
    assert.equal(await overflow(page), 0, label);
  }
  await page.getByLabel("Compare with the occurs check").uncheck();
  await shows(page, "#status", /^true/);
});

test("work survives a reload, and a shared link neither runs nor overwrites it", async () => {
  const author = await open();
  await type(author, "Program", ":- write(ran).\ngreeting('grüß 😀').");
  await type(author, "Query", "greeting(G)");
  await press(author, "Share");
  await author.locator("#link").waitFor();
  const link = await author.locator("#link").inputValue();

  const page = await open();
  await page.locator("#menu").selectOption({ label: "My program" });
  await type(page, "Program", "mine(1).");
  await type(page, "Query", "mine(X)");
  await page.goto(link);
  await shows(page, "#program", "grüß 😀");
  await type(page, "Program", ":- write(ran).\ngreeting(changed).\nlone(X).");
  await page.reload();
  // Once the checker has answered, the engine has had its chance to run something.
  await shows(page, ".cm-lintRange-warning", "X");
  assert.equal(await page.locator("#results").textContent(), "");
  await press(page, "Run");
  await shows(page, ".answer", "G = changed");

  await page.goto(address);
  await shows(page, "#query", "mine(X)");
  assert.equal(await programOf(page), "mine(1).");
});

test("a damaged or vast link is refused in words", async () => {
  const whole = await toFragment({ program: "a.", query: "a", compare: false });
  const vast = await toFragment({ program: " ".repeat(3_000_000), query: "a", compare: false });
  for (const fragment of [whole.slice(0, -9), "#v1.%%%", vast]) {
    await shows(await open(fragment), "#notice", "not opened");
  }
});

test("text from a program stays text", async () => {
  const markup = `</code></a>"><img src=x onerror=alert(1)><script>alert(2)</script>`;
  const page = await openWith(
    `p('${markup}').\nq('${markup}', Lone).`,
    `p(X), write(X), (true ; X = '${markup}!')`,
  );
  await press(page, "Run");
  await shows(page, ".answer", markup);
  await shows(page, ".output", markup);
  await type(page, "Query", `p('${markup}!')`);
  await press(page, "Run");
  await shows(page, "#status", /^false/);
  assert.equal(await page.locator("main :is(img[src], script, [onerror])").count(), 0);
});

test("the keyboard alone reaches the repair", async () => {
  const page = await open();
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; presses < 20; presses++) {
      await page.keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    assert.fail(`Tab does not reach ${selector}`);
  };
  await tabTo("#query .cm-content");
  await page.keyboard.press("Enter");
  await shows(page, "#status", /^false/);
  await tabTo(".apply");
  await page.keyboard.press("Enter");
  await shows(page, ".answer", "Shelf = top");
  await page.keyboard.press("Enter");
  await shows(page, "#program", "spcie");
});

test("the colours follow the reader", async () => {
  assert.equal(await isLight(await open("", { colorScheme: "light" })), true);
  assert.equal(await isLight(await open("", { colorScheme: "dark" })), false);
});
