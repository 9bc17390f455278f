// The processes of a Nos program: a lane for each, with a bar wherever it had the processor.

import { byId, field, grouped, html, hue, svg } from "./dom.js";
/** @import { Timeline } from "./data.js" */
/** @import { Replay } from "./replay.js" */

/** `main` and the task switcher come before the processes. */
const SYSTEM_LANES = 2;
/** The width of a lane, in the units of its drawing. */
const LANE_WIDTH = 1000;

export class TimelineChart {
  /** The first and the last cycle that the lanes span. */
  #span = [0, 0];

  /**
   * @param {Replay} replay
   * @param {Timeline} timeline
   */
  constructor(replay, timeline) {
    const { cycles } = replay.run;
    this.replay = replay;
    this.timeline = timeline;
    byId("timeline-section").hidden = false;
    byId("timeline-scope").hidden = replay.first === 1 && replay.last === cycles;
    byId("timeline-scope").addEventListener("change", () => this.#draw());
    byId("scope-run-name").textContent =
      `${timeline.wholeUntil === cycles ? "Whole run" : `First ${grouped(timeline.wholeUntil)} cycles`}, with the recorded cycles shaded`;
    byId("next-switch").addEventListener("click", () => {
      replay.goTo(
        replay.findNext((cycle) => replay.value("isSwitch", cycle) === 1) ?? replay.cycle,
      );
    });
    this.#draw();
    replay.watch(() => this.#follow());
  }

  /** @param {number} cycle Gives the place of its start. */
  #x(cycle) {
    const [first, last] = this.#span;
    return ((cycle - first) / (last + 1 - first)) * LANE_WIDTH;
  }

  #draw() {
    const { replay, timeline } = this;
    this.#span = field("scope-window").checked
      ? [replay.first, replay.last]
      : [1, timeline.wholeUntil];
    const lanes = timeline.lanes.flatMap(([name, cycles], lane) => [
      html("span", { class: "name", title: name }, name),
      this.#lane(lane),
      html("span", { class: "total" }, grouped(cycles)),
    ]);
    const ends = this.#span.map((cycle) => html("span", {}, grouped(cycle)));
    byId("timeline").replaceChildren(...lanes, html("div", { class: "axis" }, ...ends));
    this.#follow();
  }

  /**
   * @param {number} first
   * @param {number} last
   */
  #bar(first, last, top = 3) {
    return `M${this.#x(first)} ${top} H${this.#x(last + 1)} V${20 - top} H${this.#x(first)} Z`;
  }

  /** @param {number} lane */
  #lane(lane) {
    const [{ replay }, [start, end]] = [this, this.#span];
    const slices = this.timeline.slices.filter(
      ([owner, first, last]) => owner === lane && last >= start && first <= end,
    );
    const isAllRecorded = replay.first === start && replay.last === end;
    const drawing = svg(
      "svg",
      {
        viewBox: `0 0 ${LANE_WIDTH} 20`,
        preserveAspectRatio: "none",
        "aria-hidden": "true",
        class: lane < SYSTEM_LANES ? "system" : "",
        style: hue(lane - SYSTEM_LANES),
      },
      svg("path", {
        class: "window",
        d: isAllRecorded ? "" : this.#bar(replay.first, replay.last, 0),
      }),
      svg("path", {
        class: "slices",
        d: slices.map(([, first, last]) => this.#bar(first, last)).join(""),
      }),
      svg("path", { class: "cursor" }),
    );
    drawing.addEventListener("click", (event) => {
      const { left, width } = drawing.getBoundingClientRect();
      replay.goTo(start + ((event.clientX - left) / width) * (end - start));
    });
    return drawing;
  }

  #follow() {
    const [{ cycle }, { slices, lanes }] = [this.replay, this.timeline];
    const [lane, first, last, reason] = slices.find((slice) => slice[2] >= cycle) ?? slices[0];
    const chart = byId("timeline");
    chart
      .querySelectorAll(".cursor")
      .forEach((cursor) => cursor.setAttribute("d", `M${this.#x(cycle + 0.5)} 0 V20`));
    chart
      .querySelectorAll(".name")
      .forEach((name, index) => name.classList.toggle("lit", index === lane));
    byId("slice").textContent =
      `Running: ${lanes[lane][0]}, from cycle ${grouped(first)} to ${grouped(last)}, when ${reason}.`;
  }
}
