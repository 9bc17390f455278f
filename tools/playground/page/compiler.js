// The second view: the compiler's own source, and its three stages.

import { DATA } from "./data.js";
import { find, grouped, make } from "./dom.js";
import { Editor } from "./editor.js";
import { showMessage, startJob, stopJob } from "./jobs.js";
import { recall, remember } from "./storage.js";
/** @import { File, Message, Stage } from "./data.js" */

const BUILDERS = ["this page's compiler", "stage 1", "stage 2"];

/** @param {File} file */
const withEdits = ({ name, text }) => ({ name, text: recall(`file:${name}`) ?? text });

export class CompilerView {
  #editor = new Editor(find("div", "compiler-editor"), "The compiler's source");
  #choice = find("select", "file");
  #messages = find("ul", "compiler-messages");
  #verdict = find("p", "verdict");
  #use = find("input", "use-compiler");
  #file = DATA.compiler[0];
  /** @type {Stage[]} */
  #stages = [];
  /** @type {Uint8Array | undefined} Stage 2, as a module. */
  #module;

  /** @param {(compiler: Uint8Array | undefined) => void} useCompiler */
  constructor(useCompiler) {
    this.#editor.onChange = () => {
      remember(`file:${this.#file.name}`, this.#editor.text, this.#file.text);
      find("div", "stage-results").classList.add("stale");
      this.#listFiles();
    };
    this.#choice.onchange = () => this.#open(this.#choice.value);
    this.#use.onchange = () => useCompiler(this.#use.checked ? this.#module : undefined);
    find("button", "run-stages").onclick = () => this.run();
    find("button", "restore-file").onclick = () => {
      this.#editor.replace(this.#file.text);
      this.#editor.goTo(1);
    };
    find("button", "try-edit").onclick = () => this.#tryEdit();
    find("div", "suggestion").hidden = !DATA.edit;
    find("code", "fixpoint").textContent = DATA.fixpoint;
    const lines = DATA.compiler.reduce((sum, { text }) => sum + text.split("\n").length - 1, 0);
    find("span", "compiler-lines").textContent = grouped(lines);
    this.#open(DATA.edit?.file ?? "");
    this.#showStages();
  }

  run() {
    stopJob();
    this.#stages = [];
    this.#showStages();
    this.#messages.replaceChildren();
    this.#editor.clearMarks();
    this.#conclude("", "Running…");
    this.#use.checked = false;
    this.#use.dispatchEvent(new Event("change"));
    find("label", "use-label").hidden = true;
    find("div", "stage-results").classList.remove("stale");
    startJob(
      { kind: "stages", files: DATA.compiler.map(withEdits) },
      find("button", "stop-stages"),
      (news) => {
        if (news.kind === "message") this.#tell(news.message);
        if (news.kind === "module") this.#module = news.bytes;
        if (news.kind === "stage") this.#stages.push(news.stage);
        this.#showStages();
      },
      (wasStopped) => this.#judge(wasStopped),
    );
  }

  /** @param {string} name */
  #open(name) {
    this.#file = DATA.compiler.find((file) => file.name === name) ?? this.#file;
    this.#editor.open(withEdits(this.#file).text, "nut");
    this.#listFiles();
  }

  #listFiles() {
    /** @param {File} file */
    const isEdited = (file) => withEdits(file).text !== file.text;
    const options = DATA.compiler.map(
      (file) => new Option(file.name + (isEdited(file) ? " (edited)" : ""), file.name),
    );
    this.#choice.replaceChildren(...options);
    this.#choice.value = this.#file.name;
    find("button", "restore-file").disabled = !isEdited(this.#file);
    const text = recall(`file:${DATA.edit?.file}`);
    find("button", "try-edit").disabled = text?.includes(DATA.edit?.old ?? "") === false;
  }

  #tryEdit() {
    if (!DATA.edit) return;
    this.#open(DATA.edit.file);
    const start = this.#editor.text.indexOf(DATA.edit.old);
    this.#editor.replace(DATA.edit.new, start, start + DATA.edit.old.length);
    this.#editor.goTo(this.#editor.text.slice(0, start).split("\n").length + 1, 3);
  }

  /** @param {Message} message */
  #tell(message) {
    const { place, severity } = message;
    const show = () => {
      if (!place) return;
      if (place.file !== this.#file.name) this.#open(place.file);
      this.#editor.mark(place, severity);
      this.#editor.goTo(place.line, place.column);
    };
    showMessage(this.#messages, message, `${place?.file}, `, show);
    if (severity !== "warning") show();
  }

  #showStages() {
    const hashes = [DATA.fixpoint, ...this.#stages.map((stage) => stage.hash)];
    const items = BUILDERS.map((builder, index) => {
      const stage = this.#stages[index];
      const facts = stage
        ? `: ${grouped(stage.bytes)} bytes in ${Math.round(stage.milliseconds)}\u00a0ms`
        : "";
      const title = make(
        "p",
        "",
        make("b", "", `Stage ${index + 1}`),
        `, made by ${builder}${facts}`,
      );
      const hash = make("code", `hash tint-${hashes.indexOf(stage?.hash)}`, stage?.hash ?? "–");
      return make("li", "", title, hash);
    });
    find("ol", "stages").replaceChildren(...items);
  }

  /** @param {boolean} wasStopped */
  #judge(wasStopped) {
    const [first, second, third] = this.#stages.map((stage) => stage.hash);
    const number = this.#stages.length + 1;
    if (wasStopped) {
      this.#conclude("bad", `Stopped in stage ${number}.`);
    } else if (!third) {
      const hint = "Your source compiles, but the compiler that it makes does not work.";
      this.#conclude("bad", `Stage ${number} could not be made. ${first ? hint : ""}`);
    } else if (second !== third) {
      this.#conclude(
        "bad",
        "No fixpoint: stages 2 and 3 differ, so this compiler mistranslates itself.",
      );
    } else if (first !== second) {
      const why = "The old compiler translated stage 1, and yours the other two.";
      this.#conclude("good", `A new fixpoint: stage 1 differs, and stages 2 and 3 agree. ${why}`);
    } else if (first !== DATA.fixpoint) {
      const why = "Your edit changes the compiler, but not how it translates its own source.";
      this.#conclude("good", `A new fixpoint: all three stages agree. ${why}`);
    } else {
      this.#conclude("good", "The fixpoint: all three stages agree with it, byte for byte.");
    }
    find("label", "use-label").hidden = !third || third === DATA.fixpoint;
  }

  /**
   * @param {string} className
   * @param {string} textContent
   */
  #conclude(className, textContent) {
    Object.assign(this.#verdict, { className, textContent });
  }
}
