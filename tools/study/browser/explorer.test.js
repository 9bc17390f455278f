// Drives the explorer's page as a reader would. Expected figures are the book's, or `nut run`'s.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, describe, it } from "node:test";
import { ADD1_TEXT, ROOT, cycle, goTo, litWires, rows, run, stack, text, texts } from "./reader.js";
import { Session } from "./session.js";

const session = await Session.start();
const ADD1 = session.write("add1.nut", ADD1_TEXT);
const QUICK = join(ROOT, "conformance/corpus/benchmarks/quick.nut");
const PHILOSOPHERS = join(ROOT, "conformance/corpus/nos/philosophers.nut");

describe("the explorer", () => {
  afterEach(() => session.closePage());
  after(() => session.stop());

  it("lights the counterparts of a row of any pane", async () => {
    const page = await session.explore([ADD1]);
    await page.getByRole("option", { name: "(+ x 1))" }).click();
    assert.deepEqual(await rows(page, "ncode", "chosen"), ["(add", "get.1", "lit.1))"]);
    assert.deepEqual(await rows(page, "scode", "chosen"), ["get 1", "lit 1", "add"]);
    assert.match(await text(page, "#choice"), /10 microwords; 12 cycles, 23.5% of the run/);

    await page.locator("#ncode").getByText("get.1").click();
    assert.deepEqual(await rows(page, "scode", "chosen"), ["get 1"]);
    assert.equal(await text(page, "#source .chosen mark"), "x");
    assert.ok((await rows(page, "micro", "chosen")).some((row) => row.startsWith(":get")));

    await page.locator("#scode").getByText("lit 22").click();
    assert.deepEqual(await rows(page, "ncode", "chosen"), ["lit.22)))"]);
    await page.locator("#micro").getByText(":lit").click();
    assert.deepEqual(await rows(page, "scode", "chosen"), ["lit 1", "lit 22"]);
    assert.equal((await rows(page, "source", "chosen")).length, 2);
  });

  it("shows a cycle's wires, registers and stack", async () => {
    const page = await session.explore([ADD1]);
    assert.match(await text(page, "#facts"), /10 instructions in 51 cycles on Sx. Every cycle/);
    // Two calls of 8 cycles, three pushes of 4, and the 4 of `add`.
    await goTo(page, 32);
    assert.deepEqual(await rows(page, "scode", "now"), ["add"]);
    assert.deepEqual(await litWires(page), [
      "b.tbus",
      "j.pc1",
      "lpc",
      "lts",
      "p1",
      "p2",
      "x.ts",
      "y.ff",
    ]);
    assert.deepEqual(await texts(page, "#datapath .unit.lit .was"), ["was 1", "was 6"]);
    assert.equal(await text(page, "[data-register=TS]"), "23");
    assert.deepEqual((await stack(page)).slice(0, 6), [
      "TS 23 the top word",
      "add1",
      "12582918 11 return address SP",
      "12582917 12582914 caller's FP FP",
      "12582916 22 x",
      "main",
    ]);
  });

  it("steps both ways by keyboard, and shows the same on coming back", async () => {
    const page = await session.explore([ADD1]);
    const start = await text(page, "#machine td, #machine .value");
    /** @type {[string, number, string][]} */
    const moves = [
      ["ArrowLeft", 1, ""],
      ["ArrowRight", 2, ""],
      ["Shift+ArrowRight", 9, ""],
      ["End", 51, "23"],
      ["ArrowRight", 51, "23"],
      ["Shift+ArrowLeft", 50, "23"],
      ["Home", 1, ""],
    ];
    for (const [key, expected, output] of moves) {
      await page.keyboard.press(key);
      assert.deepEqual([await cycle(page), await text(page, "#printed")], [expected, output], key);
    }
    assert.equal(await text(page, "#machine td, #machine .value"), start);

    await page.focus("#scode");
    for (const key of ["End", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    assert.deepEqual([await rows(page, "scode", "now"), await cycle(page)], [["sys 1"], 40]);
  });

  it("follows the slider, and plays either way at the chosen speed", async () => {
    const page = await session.explore([ADD1]);
    await page.fill("#slider", "20");
    assert.equal(await cycle(page), 20);
    for (const [speed, end] of [
      ["100", 51],
      ["-100", 1],
    ]) {
      await page.selectOption("#speed", `${speed}`);
      await page.click("#play");
      await page.getByText(`Cycle ${end} runs`).waitFor();
      assert.equal(await text(page, "#play"), "Play");
    }
  });

  for (const machine of ["sx", "sx2"]) {
    it(`has a wire or a unit in the drawing for every signal of ${machine}`, async () => {
      const page = await session.explore([QUICK, "--on", machine, "-O3"]);
      const signals = (await run(page)).datapath.signals.map(({ name }) => name);
      const drawn = await page
        .locator(".wire")
        .evaluateAll((wires) =>
          wires.flatMap((wire) => wire.getAttribute("data-signals")?.split(" ")),
        );
      // These light the ALU, the control unit, or the wire of the cached local that IR names.
      const others = /^(alu\..*|trap|w\.varg|w\.va2|lvarg|lva2)$/;
      assert.deepEqual(
        signals.filter((name) => !drawn.includes(name) && !others.test(name)),
        [],
      );
      await page.keyboard.press("End");
      assert.equal(await text(page, "#printed"), session.nut(["run", QUICK]));
    });
  }

  it("lights the cached local that an instruction of Sx2 names", async () => {
    const source = session.write(
      "step.nut",
      "(def f (a b) () (while (< a b) (set a (+ a 1))))\n(def main () () (f 6 8))",
    );
    const page = await session.explore([source, "--on", "sx2", "-O1"]);
    await page.locator("#scode").getByText("inc 2").click();
    await page.click("#seek");
    await page.click("#forward");
    assert.ok((await litWires(page)).includes("w.v2"));
    for (let count = 0; count < 2; count++) await page.click("#forward");
    assert.ok((await litWires(page)).includes("lv2"));
    assert.equal(await text(page, "[data-register=v2]"), "7");
  });

  it("replays another microprogram", async () => {
    const ours = readFileSync(join(ROOT, "hardware/microcode/sx.txt"), "utf8");
    const slow = session.write("slow.txt", ours.replace(/^:lit /m, ":lit ; .. <b>idle</b>\n"));
    const page = await session.explore([ADD1, "--microcode", slow]);
    assert.match(await text(page, "#facts"), /53 cycles/);
    await goTo(page, 10);
    assert.deepEqual(
      [await rows(page, "micro", "now"), await litWires(page)],
      [[":lit ; .. <b>idle</b>"], []],
    );
  });

  it("shows globals and the heap as they change", async () => {
    const source = "(let list)\n(def main () () (set list (new 9)) (setv list 7 42))";
    const page = await session.explore([session.write("heap.nut", source)]);
    const words = () => texts(page, "#memory .row");
    assert.deepEqual(await words(), ["globals", "1000list = 0", "heap", "10080"]);
    await page.locator("#memory").getByText("1008").click();
    await page.click("#next-use");
    assert.deepEqual(await words(), ["globals", "1000list = 1001", "heap", "100842was 0"]);
    assert.deepEqual(await rows(page, "scode", "now"), ["stx"]);
  });

  it("opens at the cycle that its address names, and keeps the address up to date", async () => {
    session.nut(["explore", ADD1, "--cycles", "40"]);
    const page = await session.open({}, "#cycle=32");
    assert.deepEqual([await cycle(page), await rows(page, "scode", "now")], [32, ["add"]]);
    await page.keyboard.press("ArrowRight");
    await page.waitForURL(/#cycle=33$/);
    assert.equal(await page.getAttribute("#link", "href"), "#cycle=33");
    await page.evaluate(() => (location.hash = "cycle=45"));
    await page.getByText("--start 45 records it").waitFor();
    assert.equal(await cycle(page), 40);
  });

  it("shows an object that has no source", async () => {
    session.nut(["gen", ADD1, "-o", "bare.sobj"]);
    const page = await session.explore(["bare.sobj"]);
    assert.match(await text(page, "#source"), /does not hold/);
    assert.equal(await text(page, "#costs-title"), "Cycles by function");
    await page.locator("#costs").getByText("add1").click();
    assert.match(await text(page, "#choice"), /19 cycles/);
  });

  it("shows a fault, and the cycle that it cut short", async () => {
    const page = await session.explore([session.write("zero.nut", "(def main () ()\n  (/ 1 0))")]);
    assert.match(
      await text(page, "#fault"),
      /division by zero in main \(it is at the last cycle\)\n {2}in main at zero.nut:2:3/,
    );
    await page.keyboard.press("End");
    assert.match(await text(page, "#remark"), /did not finish/);
    assert.deepEqual(await rows(page, "scode", "now"), ["div"]);

    const early = await session.explore(["zero.nut", "--cycles", "5"]);
    const start = /--start (\d+)/.exec(await text(early, "#fault"))?.[1] ?? "none";
    const late = await session.explore(["zero.nut", "--cycles", "5", "--start", start]);
    assert.match(await text(late, "#fault"), /it is at the last cycle/);
  });

  it("says which part of an endless run it holds", async () => {
    const endless = session.write("endless.nut", "(def main () () (while 1 (sys 2 (sys 3))))");
    const page = await session.explore(
      [endless, "--max-steps", "9000", "--start", "7000", "--cycles", "50"],
      "é!",
    );
    assert.match(
      await text(page, "#facts"),
      /^9,000 instructions .* Cycles 7,000 to 7,049 are recorded/,
    );
    assert.match(await text(page, "#fault"), /step limit/);
    assert.match(await text(page, "#printed"), /^é!/);
    await goTo(page, 1e9);
    assert.equal(await cycle(page), 7049);
    assert.match(await text(page, "#remark"), /the run went on/);
  });

  it("keeps users' text as text", async () => {
    const markup = "</script><!--<script><img/src=x/onerror=alert`1`>";
    const source = `; ${markup} /* data */ /* script */
      (def ${markup} (<i>) () (while (vec <i> 0) (do (sys 2 (vec <i> 0)) (set <i> (+ <i> 1)))) (/ 1 0))
      (def main () () (run (${markup} "${markup}")) (bootnos))`;
    const name = session.write("<img src=x onerror=alert(1)>.nut", source);
    const page = await session.explore([name, "--nos"]);
    await page.keyboard.press("End");
    assert.equal(await text(page, "#printed"), markup);
    assert.equal(await page.title(), `${name} · nut explorer`);
    for (const place of [
      "#source",
      "#ncode",
      "#scode",
      "#stack",
      "#timeline",
      "#fault",
      "#costs",
    ]) {
      assert.match(await text(page, place), /<\/script><!--|<i>/, place);
    }
    assert.deepEqual(
      [await page.locator("img, i").count(), await page.locator("script").count()],
      [0, 2],
    );
  });

  it("draws a lane for each process, and goes where it is clicked", async () => {
    const page = await session.explore([PHILOSOPHERS, "--nos", "--cycles", "100000"]);
    assert.equal(await page.locator("#timeline").getByText("(philosopher)").count(), 5);
    for (let count = 0; count < 3; count++) await page.click("#next-switch");
    await page.click("#forward");
    assert.equal(await text(page, "#timeline .name.lit"), "process 1 (philosopher)");
    await page
      .locator("#timeline svg")
      .first()
      .click({ position: { x: 3, y: 10 } });
    assert.equal(await text(page, "#timeline .name.lit"), "main");
  });

  it("makes only the rows in view of a large program", async () => {
    const functions = Array.from({ length: 5000 }, (_, n) => `(def f${n} (x) () (+ x ${n}))\n`);
    const page = await session.explore([
      session.write("large.nut", `${functions.join("")}(def main () () (sys 1 (f4999 1)))`),
    ]);
    await page.focus("#source");
    for (const key of ["End", "ArrowUp"]) await page.keyboard.press(key);
    assert.deepEqual(await rows(page, "scode", "chosen"), [
      "fun 1",
      "get 1",
      "lit 4999",
      "add",
      "ret 2",
    ]);
    assert.ok((await page.locator("*").count()) < 2000);
  });

  it("fits a phone and a desktop, in light and in dark", async () => {
    session.nut(["explore", PHILOSOPHERS, "--nos", "--on", "sx2", "--bootstrap"]);
    const backgrounds = new Set();
    for (const [width, colorScheme] of /** @type {const} */ ([
      [390, "light"],
      [800, "dark"],
      [1440, "dark"],
    ])) {
      const page = await session.open({ viewport: { width, height: 800 }, colorScheme });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    assert.equal(backgrounds.size, 2);
  });
});
