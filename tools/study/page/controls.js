// The buttons, the slider and the keys that move the replay.

import { byId, field } from "./dom.js";
/** @import { Replay } from "./replay.js" */

export class Controls {
  /** The request for the next frame, while the replay plays. */
  #request = 0;

  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    const actions = {
      "back-instruction": () => this.#stepInstruction(-1),
      back: () => this.#moveTo(replay.cycle - 1),
      play: () => this.#playOrPause(),
      forward: () => this.#moveTo(replay.cycle + 1),
      "forward-instruction": () => this.#stepInstruction(1),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    for (const [input, event] of /** @type {const} */ ([
      [field("slider"), "input"],
      [field("cycle"), "change"],
    ])) {
      Object.assign(input, { min: replay.first, max: replay.last });
      input.addEventListener(event, () => this.#moveTo(input.valueAsNumber || replay.cycle));
      replay.watch(() => (input.valueAsNumber = replay.cycle));
    }
    document.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** @param {number} cycle */
  #moveTo(cycle) {
    this.#pause();
    this.replay.goTo(cycle);
  }

  /** @param {1 | -1} direction */
  #stepInstruction(direction) {
    const { replay } = this;
    this.#moveTo(
      replay.find(direction, (cycle) => replay.startsInstruction(cycle)) ?? direction * Infinity,
    );
  }

  #pause() {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    byId("play").textContent = "Play";
    byId("where").ariaLive = "polite";
  }

  #playOrPause() {
    if (this.#request) return this.#pause();
    const { replay } = this;
    const speed = () => Number(field("speed").value);
    const isAtEnd = () => replay.cycle === (speed() > 0 ? replay.last : replay.first);
    if (isAtEnd()) replay.goTo(speed() > 0 ? replay.first : replay.last);
    let [then, owed] = [performance.now(), 0];
    const frame = () => {
      const now = performance.now();
      // A hidden tab gets no frames, and should not leap when it is shown again.
      owed += (Math.min(now - then, 250) * speed()) / 1000;
      then = now;
      if (Math.abs(owed) >= 1) replay.goTo(replay.cycle + Math.trunc(owed));
      owed %= 1;
      if (isAtEnd()) this.#pause();
      else this.#request = requestAnimationFrame(frame);
    };
    this.#request = requestAnimationFrame(frame);
    byId("play").textContent = "Pause";
    byId("where").ariaLive = "off";
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const target = event.target instanceof Element ? event.target : document.body;
    const isTaken = target.matches(
      event.key === " " ? "button, select, #cycle, [type=radio]" : "select, #cycle, [type=radio]",
    );
    if (isTaken || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    /** @param {1 | -1} direction */
    const step = (direction) =>
      event.shiftKey
        ? this.#stepInstruction(direction)
        : this.#moveTo(this.replay.cycle + direction);
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => step(-1),
      ArrowRight: () => step(1),
      Home: () => this.#moveTo(-Infinity),
      End: () => this.#moveTo(Infinity),
      " ": () => this.#playOrPause(),
    };
    const action = actions[event.key];
    if (action) event.preventDefault();
    action?.();
  }
}
