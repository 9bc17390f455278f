// The recording, and the cycle that the page is at. Nothing is simulated: every value is looked up.

/** @import { Changes, Run } from "./data.js" */

class Track {
  /** @param {Changes} changes */
  constructor(changes) {
    let moment = 0;
    this.moments = changes.filter((_, index) => index % 2 === 0).map((gap) => (moment += gap));
    this.values = changes.filter((_, index) => index % 2 === 1);
  }

  /** @param {number} moment */
  at(moment) {
    let [low, high] = [0, this.moments.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.moments[middle] <= moment) low = middle;
      else high = middle;
    }
    return this.values[low];
  }
}

export class Replay {
  /** @type {Map<Changes, Track>} */
  #tracks = new Map();
  /** @type {(() => void)[]} */
  #watchers = [];

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.first = run.recording.first;
    this.last = run.recording.last;
    this.cycle = this.first;
  }

  /**
   * Calls `watcher` now, and after every move.
   * @param {() => void} watcher
   */
  watch(watcher) {
    this.#watchers.push(watcher);
    watcher();
  }

  /** @param {number} cycle */
  goTo(cycle) {
    this.cycle = Math.min(Math.max(Math.round(cycle), this.first), this.last);
    for (const watcher of this.#watchers) watcher();
  }

  /**
   * What `changes` has come to after `cycle`.
   * @param {Changes} changes
   */
  lookUp(changes, cycle = this.cycle) {
    const track = this.#tracks.get(changes) ?? new Track(changes);
    this.#tracks.set(changes, track);
    return track.at(cycle - this.first + 1);
  }

  /**
   * The value of the track `name` after `cycle`.
   * @param {string} name
   */
  value(name, cycle = this.cycle) {
    return this.lookUp(this.run.recording.tracks[name], cycle);
  }

  /**
   * The value of the register, wire or field `name` after `cycle`.
   * @param {string} name
   */
  part(name, cycle = this.cycle) {
    return this.lookUp(this.run.recording.parts[name], cycle);
  }

  /**
   * The same as text; for IR, as an instruction.
   * @param {string} name
   */
  text(name, cycle = this.cycle) {
    const value = this.part(name, cycle);
    return (name === "IR" && this.run.recording.instructions[value]) || `${value}`;
  }

  /** The address of the microword that ran in `cycle`. */
  word(cycle = this.cycle) {
    return this.value("nextWord", cycle - 1);
  }

  /** The signals of this cycle. */
  signals() {
    const { microcode, datapath } = this.run;
    return microcode.words[this.word()].signals.map((signal) => datapath.signals[signal]);
  }

  /** What this cycle drove and loaded, each with the value that its signal gave. */
  moves() {
    const { recording, datapath } = this.run;
    const overridden = recording.overridden[this.cycle - this.first + 1];
    return recording.moveLists[this.value("moves")].map(([signal, index]) => {
      const part = datapath.parts[index].name;
      const text = `${overridden?.[index] ?? this.text(part)}`;
      return { signal: datapath.signals[signal], part, text };
    });
  }

  /** The word of memory that `cycle` read or wrote, if any. */
  access(cycle = this.cycle) {
    const kind = this.value("access", cycle);
    return kind ? { address: this.value("accessed", cycle), isWrite: kind === 2 } : undefined;
  }

  /** What memory does in this cycle, in a word. */
  memoryUse() {
    if (this.value("isStall")) return "busy";
    return this.signals().find(({ access }) => access)?.access ?? "";
  }

  /** This cycle's microword, and the next. */
  sequence() {
    return `word ${this.word()}${this.isCutShort() ? "" : ` → ${this.value("nextWord")}`}`;
  }

  /** Whether a fault kept this cycle from finishing, so that its wires mean nothing. */
  isCutShort() {
    return this.cycle === this.last && this.run.recording.isCutShort;
  }

  /** @param {number} cycle */
  startsInstruction(cycle) {
    return this.value("instructions", cycle) !== this.value("instructions", cycle - 1);
  }

  /**
   * The nearest recorded cycle in `direction` that passes `test`, if any does.
   * @param {1 | -1} direction
   * @param {(cycle: number) => boolean} test
   */
  find(direction, test, from = this.cycle) {
    for (
      let cycle = from + direction;
      cycle >= this.first && cycle <= this.last;
      cycle += direction
    ) {
      if (test(cycle)) return cycle;
    }
    return undefined;
  }

  /**
   * The next that passes `test`, going round from the last recorded cycle to the first.
   * @param {(cycle: number) => boolean} test
   */
  findNext(test) {
    return this.find(1, test) ?? this.find(1, test, this.first - 1);
  }
}
