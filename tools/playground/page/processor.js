// The third view: Sx's microprogram, and what a change to it does to the program's cycles.

import { DATA } from "./data.js";
import { find, make } from "./dom.js";
import { Editor } from "./editor.js";
import { showMessage, startJob, stopJob } from "./jobs.js";
import { LEVELS, levelCell, spell } from "./results.js";
import { recall, remember } from "./storage.js";
/** @import { Counts, Message, Program } from "./data.js" */

export class ProcessorView {
  #editor = new Editor(find("div", "processor-editor"), "The microprogram");
  #rows = find("tbody", "comparison-rows");
  #messages = find("ul", "processor-messages");
  #verdict = find("p", "comparison");
  #program;

  /** @param {() => Program} program */
  constructor(program) {
    this.#program = program;
    const { microprogram } = DATA.system;
    const restore = find("button", "restore-microprogram");
    this.#editor.open(recall("microprogram") ?? microprogram, "micro");
    restore.disabled = this.#editor.text === microprogram;
    this.#editor.onChange = () => {
      remember("microprogram", this.#editor.text, microprogram);
      restore.disabled = this.#editor.text === microprogram;
      find("div", "comparison-results").classList.add("stale");
    };
    restore.onclick = () => {
      this.#editor.replace(microprogram);
      this.#editor.goTo(1);
    };
    find("button", "run-comparison").onclick = () => this.run();
    this.clear();
  }

  clear() {
    const row = (level = 0) =>
      make("tr", "", levelCell(level), make("td", "", "–"), make("td", "", "–"));
    this.#rows.replaceChildren(...LEVELS.map((_, level) => row(level)));
    this.#messages.replaceChildren();
    Object.assign(this.#verdict, { className: "", textContent: "" });
    find("div", "comparison-results").classList.remove("stale");
  }

  run() {
    stopJob();
    this.clear();
    this.#editor.clearMarks();
    this.#verdict.textContent = "Running…";
    /** @type {boolean[]} */
    const sames = [];
    startJob(
      { kind: "compare", program: this.#program(), microprogram: this.#editor.text },
      find("button", "stop-comparison"),
      (news) => {
        if (news.kind === "message") this.#tell(news.message);
        if (news.kind !== "comparison") return;
        this.#show(news.level, news.old, news.new);
        sames.push(news.isSame);
      },
      (wasStopped) => {
        const [className, textContent] = sames.includes(false)
          ? ["bad", "With your microprogram, the program does something else."]
          : sames.length === LEVELS.length
            ? ["good", "The program does the same with both."]
            : ["bad", wasStopped ? "Stopped." : "It did not run."];
        Object.assign(this.#verdict, { className, textContent });
      },
    );
  }

  /**
   * @param {number} level
   * @param {Counts} old
   * @param {Counts} changed
   */
  #show(level, old, changed) {
    const percent = (100 * (changed.cycles - old.cycles)) / old.cycles;
    const change = percent && changed.ending !== "fault" ? `${percent.toFixed(1)}% ` : "";
    const yours = make("td", "", make("small", "", (percent > 0 && change ? "+" : "") + change));
    yours.append(spell(changed, "cycles"));
    const ours = make("td", "", spell(old, "cycles"));
    this.#rows.children[level].replaceChildren(levelCell(level), ours, yours);
  }

  /** @param {Message} message */
  #tell(message) {
    const { place, severity } = message;
    if (place?.file !== "sx.txt") {
      return showMessage(this.#messages, message, `${place?.file || "the program"}, `);
    }
    showMessage(this.#messages, message, "", () => this.#editor.goTo(place.line));
    this.#editor.mark(place, severity);
    this.#editor.reveal(place.line);
  }
}
