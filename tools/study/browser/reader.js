// What a reader sees of the explorer's page, and does to it.

import { fileURLToPath } from "node:url";
/** @import { Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const ADD1_TEXT = "(def add1 (x) ()\n  (+ x 1))\n(def main () () (sys 1 (add1 22)))\n";

/** @type {(page: Page, selector: string) => Promise<string[]>} */
export const texts = (page, selector) => page.locator(selector).allTextContents();
/** @type {(page: Page, selector: string) => Promise<string>} */
export const text = async (page, selector) => (await texts(page, selector)).join("\n");
/** @type {(page: Page) => Promise<number>} */
export const cycle = async (page) => Number(await page.inputValue("#cycle"));

/**
 * The code of the rows in view that are `kind` in `pane`, without their gutters and notes.
 * @type {(page: Page, pane: string, kind: "chosen" | "now") => Promise<string[]>}
 */
export const rows = async (page, pane, kind) =>
  (await texts(page, `#${pane} .${kind} > :not([class])`)).map((row) => row.trim());

/** @type {(page: Page, cycle: number) => Promise<void>} */
export async function goTo(page, cycle) {
  await page.fill("#cycle", `${cycle}`);
  await page.locator("#cycle").blur();
}

/** @type {(page: Page) => Promise<(string | null)[]>} */
export const litWires = (page) =>
  page
    .locator(".wire.lit")
    .evaluateAll((wires) => wires.map((wire) => wire.getAttribute("data-signals")).sort());

/** @type {(page: Page) => Promise<string[]>} */
export const stack = async (page) =>
  (await page.locator("#stack tr").allInnerTexts()).map((row) => row.trim().replace(/\s+/g, " "));

/** @type {(page: Page) => Promise<import("../page/data.js").Run>} */
export const run = async (page) => JSON.parse(await text(page, "#data")).run;

/** @type {(page: Page) => Promise<(string | null)[]>} */
export const litSignals = (page) =>
  page
    .locator(".signal.lit")
    .evaluateAll((signals) => signals.map((signal) => signal.getAttribute("data-signal")));
