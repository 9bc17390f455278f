// The explorer on what a description adds, and its drawing of the chain of all machines.

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, describe, it } from "node:test";
import { ADD1_TEXT, ROOT, goTo, litSignals, run, stack, text, texts } from "./reader.js";
import { Session } from "./session.js";

const session = await Session.start();
const ADD1 = session.write("add1.nut", ADD1_TEXT);

describe("the explorer, beyond Sx and Sx2", () => {
  afterEach(() => session.closePage());
  after(() => session.stop());

  it("draws a user's register and signal beside Sx", async () => {
    const added = "register LAST\nsignal llast LAST = bus\n";
    const description = session.write("last.datapath", session.nut(["datapath", "sx"]) + added);
    const ours = readFileSync(join(ROOT, "hardware/microcode/sx.txt"), "utf8");
    const words = ours.slice(ours.indexOf("\n.m")).replace("y.ff alu.op", "llast y.ff alu.op");
    const microcode = session.write("last.txt", words);
    const page = await session.explore([ADD1, "--datapath", description, "--microcode", microcode]);
    await goTo(page, 32);
    assert.deepEqual(await litSignals(page), ["llast"]);
    assert.equal(await text(page, "[data-lane=LAST].lit .value"), "23");
    assert.equal(await text(page, "[data-register=TS]"), "23");
  });

  for (const machine of ["s2", "ecode1", "ecode2"]) {
    it(`draws every signal of ${machine}, and follows its run`, async () => {
      const page = await session.explore([ADD1, "--on", machine]);
      const plain = (await run(page)).datapath.signals.filter(({ isDrawn }) => !isDrawn);
      assert.equal(await page.locator(".signal").count(), plain.length);
      await page.getByRole("option", { name: "(+ x 1))" }).click();
      await page.click("#seek");
      assert.deepEqual(await stack(page), ["add1", "main"]);
      await page.keyboard.press("End");
      assert.equal(await text(page, "#printed"), "23");
    });
  }

  it("waits for memory, and acts in a microword's last cycle", async () => {
    const page = await session.explore([ADD1, "--latency", "3"]);
    await goTo(page, 3);
    assert.match(await text(page, "#remark"), /waits for memory/);
    assert.equal(await text(page, "[data-register=IR]"), "0");
    await goTo(page, 4);
    assert.equal(await text(page, "[data-register=IR]"), "call 8");
  });

  it("draws the chain with the hashes of `nut bootstrap`", async () => {
    /** @type {import("../page/data.js").Bootstrap} */
    const { stages } = JSON.parse(session.nut(["bootstrap", "--json"]));
    const page = await session.explore(["--bootstrap"]);
    const [names, hashes] = [await texts(page, ".step b"), await texts(page, ".step code")];
    assert.deepEqual(
      names.map((name, index) => `${name} ${hashes[index]}`).sort(),
      stages.map(({ name, sha256 }) => `${name} ${sha256.slice(0, 12)}`).sort(),
    );
    assert.equal(
      await page.locator(".equals").count(),
      stages.filter((stage) => stage.must_equal).length,
    );
    assert.equal(await page.isVisible("#run"), false);

    // Two hashes that come again must differ plainly in colour, and equal ones must not differ.
    const colours = await page
      .locator(".step code")
      .evaluateAll((codes) => codes.map((code) => getComputedStyle(code).backgroundColor));
    const repeated = hashes
      .map((hash, at) => ({ hash, levels: (colours[at].match(/\d+/g) ?? []).map(Number) }))
      .filter(({ hash }) => hashes.indexOf(hash) !== hashes.lastIndexOf(hash));
    for (const one of repeated) {
      for (const other of repeated) {
        const distance = Math.hypot(...one.levels.map((level, at) => level - other.levels[at]));
        assert.ok(one.hash === other.hash ? distance === 0 : distance > 50, one.hash + other.hash);
      }
    }
  });

  it("says why a bootstrap failed", async () => {
    cpSync(join(ROOT, "nut-src"), join(session.folder, "broken"), { recursive: true });
    session.write("broken/compiler/main.nut", "(def main () () (missing))");
    assert.throws(() => session.nut(["explore", "--bootstrap", "--src", "broken"]), { status: 1 });
    assert.match(await text(await session.open(), "#failure"), /`missing` is not defined/);
  });
});
