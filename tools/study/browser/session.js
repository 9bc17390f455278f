// A headless Chromium, and a folder in which the `nut` that $NUT names writes pages for it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

/** Keeps the browser itself off the network. */
const QUIET = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(found, "there is no chromium on PATH; set CHROMIUM to a browser");
  return found;
}

export class Session {
  /** @type {string[]} Every error, dialog and request that the open page has caused. */
  #mishaps = [];
  /** @type {Page | undefined} */
  #page;

  static async start() {
    assert.ok(process.env.NUT, "set NUT to a built nut command");
    return new Session(
      resolve(process.env.NUT),
      await chromium.launch({ executablePath: findChromium(), args: QUIET }),
    );
  }

  /**
   * @param {string} command
   * @param {Browser} browser
   */
  constructor(command, browser) {
    this.command = command;
    this.browser = browser;
    this.folder = mkdtempSync(join(tmpdir(), "nut-page-"));
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  write(name, text) {
    writeFileSync(join(this.folder, name), text);
    return name;
  }

  /** @param {string[]} words */
  nut(words, input = "") {
    return execFileSync(this.command, words, {
      cwd: this.folder,
      input,
      stdio: "pipe",
      encoding: "utf8",
    });
  }

  /**
   * Runs `nut explore`, and opens its page.
   * @param {string[]} words
   */
  explore(words, input = "") {
    this.nut(["explore", ...words], input);
    return this.open();
  }

  /**
   * Opens the page that was last written.
   * @param {BrowserContextOptions} options
   */
  async open(options = {}, fragment = "") {
    await this.closePage();
    const url = pathToFileURL(join(this.folder, "page.html")).href;
    const page = await this.browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    page.on("pageerror", (error) => this.#mishaps.push(`${error.stack}`));
    page.on("console", (message) => this.#mishaps.push(message.text()));
    page.on("dialog", (dialog) => this.#mishaps.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => {
      if (request.url() !== url && !request.url().startsWith("blob:"))
        this.#mishaps.push(request.url());
    });
    this.#page = page;
    await page.goto(url + fragment);
    return page;
  }

  /** Fails if the page has caused any mishap. */
  async closePage() {
    await this.#page?.close();
    assert.deepEqual(this.#mishaps.splice(0), []);
  }

  async stop() {
    await this.browser.close();
    rmSync(this.folder, { recursive: true });
  }
}
