// Draws the data path of Sx or Sx2, and lights what the recorded signals of each cycle used.

import { byId, html, svg } from "./dom.js";
import { DRAWINGS } from "./drawings.js";
/** @import { Box } from "./drawings.js" */
/** @import { Replay } from "./replay.js" */

/** @typedef {[x: number, y: number]} Point */

/** @type {Record<string, string>} What each ALU signal computes. */
const OPERATIONS = {
  "alu.add": "+",
  "alu.sub": "−",
  "alu.inc": "+1",
  "alu.dec": "−1",
  "alu.add2": "+2",
  "alu.z": "=0",
  "alu.eq": "=",
  "alu.ne": "≠",
  "alu.p1": "p1",
  "alu.p2": "p2",
  "alu.op": "op",
};

/**
 * The corners of each stretch of `path`.
 * @param {string} path
 */
function stretches(path) {
  return path
    .split("M")
    .slice(1)
    .map((stretch) => {
      const [x, y, ...moves] = stretch.trim().split(" ");
      /** @type {Point[]} */
      const points = [[Number(x), Number(y)]];
      for (const move of moves) {
        const [[lastX, lastY], to] = [points[points.length - 1], Number(move.slice(1))];
        points.push(move.startsWith("H") ? [to, lastY] : [lastX, to]);
      }
      return points;
    });
}

/**
 * A dot for each corner that lies along another wire from the same source. Other crossings are
 * not connections.
 * @param {Point[][]} lines
 */
function junctions(lines) {
  /** @type {(point: Point, line: Point[]) => boolean} */
  const liesAlong = ([x, y], line) =>
    line.slice(1).some(([toX, toY], index) => {
      const [fromX, fromY] = line[index];
      return fromX === toX
        ? x === toX && (y - fromY) * (y - toY) < 0
        : y === toY && (x - fromX) * (x - toX) < 0;
    });
  const forks = lines.flatMap((line) =>
    line
      .slice(1, -1)
      .filter((corner) =>
        lines.some((other) => `${other[0]}` === `${line[0]}` && liesAlong(corner, other)),
      ),
  );
  return forks.map(([cx, cy]) => svg("circle", { class: "junction", cx, cy, r: 3 }));
}

/**
 * @param {string} key
 * @param {string} path
 */
function drawWire(key, path) {
  const signals = key.replace("+", "");
  const wire = svg("g", { class: "wire", "data-signals": signals }, svg("path", { d: path }));
  const [[fromX, fromY], [x, y]] = stretches(path).flat().slice(-2);
  const angle = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  wire.append(
    svg("polygon", {
      points: "0,0 -7,-4 -7,4",
      transform: `translate(${x} ${y}) rotate(${angle})`,
    }),
  );
  if (key === signals) {
    const side =
      x > fromX ? { x: x - 7, "text-anchor": "end" } : { x: x + 8, "text-anchor": "start" };
    wire.append(svg("text", { ...side, y: y - 4 }, signals));
  }
  return wire;
}

/** @param {Box} box */
function rectangle([x, y, width, height]) {
  return `M${x} ${y} h${width} v${height} h${-width} Z`;
}

/** @param {Box} box It narrows towards its output; with a negative width, that is on the left. */
function trapezium([x, y, width, height]) {
  return `M${x} ${y} l${width} 10 v${height - 20} l${-width} 10 Z`;
}

/** @param {Box} box */
function aluShape([x, y, width, height]) {
  return `M${x} ${y} l${width} 45 v${height - 90} l${-width} 45 v${14 - height / 2} l14 -14 l-14 -14 Z`;
}

export class Datapath {
  /** @type {{element: Element, keys: string[]}[]} What lights up, and for which signals or nodes. */
  #parts = [];
  /** @type {{element: Element, text: () => string}[]} */
  #readouts = [];
  /** @type {Set<string>} The signals of this cycle, and the nodes that they drive. */
  #active = new Set();

  /**
   * @param {Replay} replay
   * @param {"Sx" | "Sx2"} name
   */
  constructor(replay, name) {
    const drawing = DRAWINGS[name];
    this.replay = replay;
    this.wires = svg(
      "g",
      {},
      ...Object.entries(drawing.wires).map(([key, path]) => this.#wire(key, path)),
    );
    const units = [
      ...Object.entries(drawing.registers).map(([node, box]) => this.#register(node, box)),
      ...Object.entries(drawing.selectors).map(([node, box]) => this.#selector(node, box)),
      ...Object.entries(drawing.adders).map(([signal, [label, ...box]]) =>
        this.#adder(signal, label, box),
      ),
      ...Object.entries(drawing.probes).map(([node, at]) => this.#probe(node, at)),
      this.#block(["tbus"], aluShape(drawing.alu), drawing.alu, "ALU", () => this.#operation()),
      this.#block(["mR", "mW"], rectangle(drawing.memory), drawing.memory, "Memory", () =>
        replay.memoryUse(),
      ),
      this.#block(
        ["next word", "trap"],
        rectangle(drawing.control),
        drawing.control,
        "Control",
        () => replay.sequence(),
      ),
    ];
    const dots = junctions(Object.values(drawing.wires).flatMap(stretches));
    byId("datapath").append(
      svg("svg", { viewBox: `0 0 ${drawing.size.join(" ")}` }, ...dots, this.wires, ...units),
    );
    replay.watch(() => this.#light());
  }

  /**
   * @param {Element} element
   * @param {string[]} keys
   */
  #part(element, keys) {
    this.#parts.push({ element, keys });
    return element;
  }

  /**
   * @param {Element} element
   * @param {() => string} text
   */
  #readout(element, text) {
    this.#readouts.push({ element, text });
    return element;
  }

  /**
   * @param {string} key
   * @param {string} path
   */
  #wire(key, path) {
    return this.#part(drawWire(key, path), key.replace("+", "").split(" "));
  }

  /**
   * @param {string[]} keys
   * @param {string} outline
   * @param {Element[]} texts
   */
  #unit(keys, outline, ...texts) {
    return this.#part(svg("g", { class: "unit" }, svg("path", { d: outline }), ...texts), keys);
  }

  /**
   * @param {string} node
   * @param {Box} box
   */
  #register(node, box) {
    const [{ replay }, [x, y, width, height]] = [this, box];
    const [right, middle] = [{ x: x + width - 5, "text-anchor": "end" }, y + height / 2];
    const hasRoom = height > 30;
    const was = () => replay.text(node, replay.cycle - 1);
    const value = svg("text", {
      ...right,
      class: "value",
      "data-register": node,
      y: middle + (hasRoom ? 0 : 5),
    });
    const old = svg("text", { ...right, class: "was", y: middle + 13 });
    // A narrow screen cannot show the whole drawing at once, so it lists the registers too.
    const listed = html(
      "div",
      {},
      html("dt", {}, node),
      this.#readout(html("dd"), () => replay.text(node)),
    );
    byId("registers").append(this.#part(listed, [node]));
    return this.#unit(
      [node],
      rectangle(box),
      svg("text", { class: "name", x: x + 5, y: middle + (hasRoom ? 0 : 5) }, node),
      this.#readout(value, () => replay.text(node)),
      this.#readout(old, () => (hasRoom && was() !== replay.text(node) ? `was ${was()}` : "")),
    );
  }

  /**
   * @param {string} node
   * @param {Box} box
   */
  #selector(node, box) {
    const [x, y, width, height] = box;
    const transform = `translate(${x + width / 2 + 3} ${y + height / 2}) rotate(-90)`;
    const label = svg("text", { class: "mux", transform, "text-anchor": "middle" }, "mux");
    return this.#unit([`select ${node}`], trapezium(box), label);
  }

  /**
   * @param {string} signal
   * @param {string} label
   * @param {Box} box
   */
  #adder(signal, label, box) {
    const [x, y, width] = box;
    return this.#unit(
      [signal],
      rectangle(box),
      svg("text", { x: x + width / 2, y: y + 14, "text-anchor": "middle" }, label),
    );
  }

  /**
   * @param {string} node
   * @param {Point} at
   */
  #probe(node, [x, y]) {
    const isKnown = () => this.#active.has(node);
    const value = this.#readout(svg("text", { x, y: y + 16 }), () =>
      isKnown() ? this.replay.text(node) : "",
    );
    return this.#part(svg("g", { class: "probe" }, svg("text", { x, y: y - 5 }, node), value), [
      node,
    ]);
  }

  /**
   * @param {string[]} keys
   * @param {string} outline
   * @param {Box} box
   * @param {string} name
   * @param {() => string} text
   */
  #block(keys, outline, [x, y, width, height], name, text) {
    const centre = { x: x + width / 2 + (name === "ALU" ? 7 : 0), "text-anchor": "middle" };
    const title = svg("text", { ...centre, class: "name", y: y + height / 2 - 4 }, name);
    const doing = svg("text", { ...centre, class: "value", y: y + height / 2 + 15 });
    return this.#unit(keys, outline, title, this.#readout(doing, text));
  }

  #operation() {
    const name = this.replay.signals().find(({ drives }) => drives.includes("tbus"))?.name ?? "";
    return Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name] : name.replace("alu.", "");
  }

  /** What a signal lights: its own wire, what it drives, and the selector that it sets. */
  #activeKeys() {
    const { replay } = this;
    const ofSignals = replay.signals().flatMap(({ name, choosesNext }) => {
      // These four take the wire of the cached local that a field of IR names.
      const [, stem, field] = /^(w\.v|lv)(arg|a2)$/.exec(name) ?? [];
      const local = field && replay.part(field === "arg" ? "a1" : field, replay.cycle - 1);
      return [field ? `${stem}${local}` : name, ...(choosesNext ? ["next word"] : [])];
    });
    const ofMoves = replay
      .moves()
      .flatMap(({ signal, part }) => (signal.access ? [part] : [part, `select ${part}`]));
    return [...ofSignals, ...ofMoves];
  }

  #light() {
    this.#active = new Set(this.#activeKeys());
    for (const { element, keys } of this.#parts) {
      element.classList.toggle(
        "lit",
        keys.some((key) => this.#active.has(key)),
      );
    }
    // Wires share their trunks, so the lit ones must lie on top.
    this.wires.append(...this.wires.querySelectorAll(".lit"));
    for (const { element, text } of this.#readouts) element.textContent = text();
  }
}
