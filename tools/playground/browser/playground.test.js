// Drives the playground in headless Chromium, as a student would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { Session } from "../../study/browser/session.js";
/** @import { Page } from "playwright-core" */

/** @type {Session} */
let session;

before(async () => {
  session = await Session.start();
  session.nut(["playground", "-o", "page.html"]);
});
afterEach(() => session.closePage());
after(() => session.stop());

/** @param {string} path */
const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");

/** @type {(page: Page, selector: string) => Promise<string>} */
const text = async (page, selector) => (await page.textContent(selector)) ?? "";

/** @param {Page} page */
const settle = (page) => page.waitForSelector("#stop:disabled", { state: "attached" });

/** @type {(page: Page, name: string) => Promise<unknown>} */
const choose = (page, name) => page.selectOption("#choice", name).then(() => settle(page));

/** @type {(page: Page, source: string) => Promise<unknown>} */
async function run(page, source) {
  await page.fill("#program-editor textarea", source);
  await page.click("#run");
  return settle(page);
}

/** @param {Page} page */
async function runStages(page) {
  await page.click("#run-stages");
  await page.waitForSelector("#stop-stages:disabled");
  return page.locator("#stages code").allTextContents();
}

/** @param {Page} page */
const cycles = async (page) =>
  (await page.locator("#cycle-rows td.bar").allTextContents()).map((n) => +n.replaceAll(",", ""));

/**
 * The cycles that the command counts, at each level.
 * @param {string[]} words
 */
const cyclesOnSx = (words, input = "") =>
  [0, 1, 2, 3].map((level) => {
    session.nut(["run", "--on", "sx", `-O${level}`, "--stats-json", "stats.json", ...words], input);
    return JSON.parse(readFileSync(`${session.folder}/stats.json`, "utf8")).cycles;
  });

test("it opens on fib, with the book's cycles and its code", async () => {
  const page = await session.open();
  await settle(page);
  assert.equal(await text(page, "#output"), "55");
  assert.match(await text(page, "#cycle-rows tr"), /1,147.*5,245/);
  assert.match(await text(page, "#ncode"), /\(lt get\.n lit\.3\)/);
  await page.click("button[value=scode]");
  assert.match(await text(page, "#scode"), /get 1 +\(-- n\).*lit 3 +\(-- 3\)/);
  await page.locator("#scode div", { hasText: "call fib" }).first().click();
  assert.match(await text(page, "#program-editor .current"), /\(\+ \(fib/);
});

test("every example gives the command's output and cycles", async () => {
  const page = await session.open();
  for (const name of await page.locator("#choice option").allTextContents()) {
    await choose(page, name);
    if (name.includes("fault")) continue;
    const source = await page.inputValue("#program-editor textarea");
    const file = session.write(name.startsWith("Som") ? "example.som" : "example.nut", source);
    const words = (await page.isChecked("#library")) ? ["--lib", file] : [file];
    const input = await page.inputValue("#input");
    assert.equal(await text(page, "#output"), session.nut(["run", ...words], input), name);
    assert.deepEqual(await cycles(page), cyclesOnSx(words, input), name);
  }
});

test("errors and faults are shown at their line, in both languages", async () => {
  const page = await session.open();
  await choose(page, "Nut: find the fault");
  assert.match(await text(page, "#program-messages"), /line 7fault: division by zero in average/);
  assert.equal(await text(page, "#output"), "The average is ");
  await page.selectOption("#machine", "sx");
  await page.press("#input", "Control+Enter");
  await settle(page);
  assert.match(await text(page, "#program-messages"), /line 7fault: .*called from main/s);
  await run(page, '(def main () ()\n  (do "🥜" (prnt 1)))');
  assert.match(await text(page, "#program-messages"), /line 2error: `prnt` is not defined/);
  assert.equal(await text(page, "#program-editor span.wrong"), "prnt");
  await page.uncheck("#library");
  await run(page, '(def main () () (print-line "a"))');
  assert.match(await text(page, "#program-messages"), /tick “Library”/);
  await choose(page, "Som: your own");
  await run(page, "x = 1\nprint x +");
  assert.match(await text(page, "#program-messages"), /line 2error: /);
  await run(page, 'load "other.som"');
  assert.match(await text(page, "#program-messages"), /line 1error: this page has no files/);
});

test("an endless loop can be stopped, and endless recursion stops itself", async () => {
  const page = await session.open();
  await page.fill("#program-editor textarea", "(def main () () (while 1 (sys 2 '\\n')))");
  await page.click("#run");
  await page.waitForSelector("#output i");
  await page.click("#stop");
  assert.equal(await text(page, "#status"), "Stopped");
  await run(page, "(def down (n) ()\n (+ 1 (down n)))\n(def main () () (sys 1 7) (down 0))");
  assert.match(await text(page, "#program-messages"), /line 2fault: stack is full in down/);
  assert.equal(await text(page, "#output"), "7");
});

test("the three stages reach the lock file's fixpoint, and an edit a new one", async (t) => {
  const page = await session.open();
  await settle(page);
  await page.click("button[value=compiler]");
  const started = performance.now();
  const hashes = await runStages(page);
  t.diagnostic(`the three stages took ${Math.round(performance.now() - started)} ms`);
  const locked = read("nut.lock").match(/^(\w+) +stage3\.nobj/m)?.[1];
  assert.deepEqual(hashes, [locked, locked, locked]);
  assert.match(await text(page, "#verdict"), /^The fixpoint/);

  await page.click("#try-edit");
  const [first, second, third] = await runStages(page);
  assert.ok(first !== locked && first !== second && second === third);
  assert.match(await text(page, "#verdict"), /stage 1 differs, and stages 2 and 3 agree/);
  await page.check("#use-compiler");
  await page.click("button[value=program]");
  await run(page, "(def main () () (sys 1 (if 5 7 0)))");
  assert.match(await text(page, "#ncode"), /\(if lit\.5 lit\.7\)/);
});

test("a broken compiler is reported, with the file and line of an error", async () => {
  const page = await session.open();
  await page.click("button[value=compiler]");
  await page.selectOption("#file", "compiler/main.nut");
  await page.fill("#compiler-editor textarea", "\n(def main () () (compiel))");
  await page.selectOption("#file", "lib/list.nut");
  await runStages(page);
  assert.match(
    await text(page, "#compiler-messages"),
    /compiler\/main.nut, line 2error: `compiel`/,
  );
  assert.equal(await page.inputValue("#file"), "compiler/main.nut");
  await page.fill("#compiler-editor textarea", "(def main () () (/ 1 0))");
  await runStages(page);
  assert.match(await text(page, "#verdict"), /^Stage 2 could not be made/);
});

test("the suggested microprogram saves a cycle for each get", async () => {
  const page = await session.open();
  await page.click("button[value=processor]");
  const old = await page.inputValue("#processor-editor textarea");
  const word = await text(page, "#processor-view code.hash");
  /** @param {string} microprogram */
  const count = async (microprogram) => {
    await page.fill("#processor-editor textarea", microprogram);
    await page.click("#run-comparison");
    await page.waitForSelector("#stop-comparison:disabled");
  };
  await count(old.replace(/:get [^;]*;[^;]*;/, word));
  // fib is called 109 times, and reads n twice more in the 54 calls that recur.
  assert.match(await text(page, "#comparison-rows tr"), /5,245.*5,028$/);
  assert.match(await text(page, "#comparison"), /does the same/);
  await count(old.replace(":lit ", ":lit alu.nothing "));
  assert.match(await text(page, "#processor-messages"), /line \d+error: unknown signal/);
});

test("the editor indents, matches brackets and undoes", async () => {
  const page = await session.open();
  const area = page.locator("#program-editor textarea");
  await area.fill("");
  await area.pressSequentially('(def f (x) ()\n(do (g ")")\n(if x\n1)))');
  assert.equal(await area.inputValue(), '(def f (x) ()\n  (do (g ")")\n      (if x\n        1)))');
  assert.equal(await page.locator("#program-editor .paired").count(), 2);
  assert.equal(await text(page, "#program-editor .paired + .keyword"), "def");
  await area.press("Control+a");
  await area.press("Tab");
  assert.match(await area.inputValue(), /^ {2}\(def/);
  await area.press("Control+z");
  assert.match(await area.inputValue(), /^\(def/);
  await choose(page, "Som: your own");
  await area.fill("");
  await area.pressSequentially("to f x =\nwhile x\nx = x - 1\nif x print x\nnl");
  assert.equal(
    await area.inputValue(),
    "to f x =\n  while x\n    x = x - 1\n    if x print x\n    nl",
  );
});

test("edits survive a reload, a link carries a program, and text stays text", async () => {
  const page = await session.open();
  const markup = '</script><img src=x onerror=alert(1)> & #ก+%"';
  await choose(page, "Som: your own");
  await page.fill("#input", markup);
  const source = `// ${markup}\nc = getc\nwhile c >= 0 { printc c  c = getc }`;
  await run(page, source);
  await page.reload();
  assert.equal(await page.inputValue("#program-editor textarea"), source);
  await page.click("#share");
  const link = await page.inputValue("#link");
  await run(page, "print 1");
  await page.goto(link);
  await page.click("#run");
  await settle(page);
  assert.equal(await text(page, "#output"), markup);
  assert.equal(await page.locator("img").count(), 0);
  await choose(page, "Som: your own");
  assert.equal(await page.inputValue("#program-editor textarea"), "print 1");
});

test("a stored link and stored edits open", async () => {
  const page = await session.open();
  const stored = JSON.parse(read("conformance/formats/playground-storage.json"));
  await page.evaluate((items) => Object.assign(localStorage, items) && 0, stored);
  await page.reload();
  await page.click("#run");
  await settle(page);
  assert.equal(await text(page, "#output"), "kept\n");
  assert.match(await text(page, "#file"), /compiler\/main.nut \(edited\)/);
  await page.goto(page.url() + read("conformance/formats/playground.link").trim());
  await page.click("#run");
  await settle(page);
  assert.equal(await text(page, "#output"), "42");
});

test("nothing is wider than a phone", async () => {
  const page = await session.open({ viewport: { width: 360, height: 740 } });
  for (const view of ["program", "compiler", "processor"]) {
    await page.click(`button[value=${view}]`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
  }
});
