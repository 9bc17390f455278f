// The first view: a program, its input, and what it does.

import { DATA } from "./data.js";
import { find } from "./dom.js";
import { Editor } from "./editor.js";
import { showMessage, startJob, stopJob } from "./jobs.js";
import { Results } from "./results.js";
import { decode, encode, keysAfter, recall, remember } from "./storage.js";
/** @import { Language, Message, Program } from "./data.js" */

export class ProgramView {
  #editor = new Editor(find("div", "program-editor"), "The program");
  #results = new Results((line) => this.#editor.goTo(line));
  #choice = find("select", "choice");
  #input = find("textarea", "input");
  #library = find("input", "library");
  #messages = find("ul", "program-messages");
  /** @type {Language} */
  #language = "nut";
  /** @type {Uint8Array | undefined} A changed Nut compiler, to use in place of the page's. */
  compiler;
  name = "";

  constructor() {
    this.#editor.onChange = () => this.#changed();
    this.#editor.onMove = (line) => this.#results.follow(line);
    this.#input.oninput = this.#library.onchange = () => this.#changed();
    this.#choice.onchange = () => this.#open(this.#choice.value);
    find("button", "run").onclick = () => this.run();
    find("button", "restore").onclick = () => this.#restore();
    find("button", "share").onclick = () => this.#share();
    if (!this.openLink()) this.#open(recall("open") ?? "");
  }

  /** @returns {Program} */
  get program() {
    const library = this.#language === "nut" && this.#library.checked;
    return { language: this.#language, text: this.#editor.text, input: this.#input.value, library };
  }

  /** A link's program joins the others, so it overwrites no edit. Says whether there was one. */
  openLink() {
    const program = decode(location.hash.slice(1));
    if (!program) return false;
    let number = 1;
    const key = () => `program:From a link ${number}`;
    while (![undefined, encode(program)].includes(recall(key()))) number++;
    remember(key(), encode(program));
    history.replaceState(null, "", location.href.split("#")[0]);
    this.#open(`From a link ${number}`);
    return true;
  }

  run() {
    stopJob();
    this.#results.clear("Running…");
    this.#messages.replaceChildren();
    this.#editor.clearMarks();
    const machine = find("select", "machine").value;
    startJob(
      { kind: "run", program: this.program, machine, compiler: this.compiler },
      find("button", "stop"),
      (news) => (news.kind === "message" ? this.#tell(news.message) : this.#results.hear(news)),
      (wasStopped) => this.#results.end(wasStopped),
    );
  }

  /** @param {Message} message */
  #tell(message) {
    const { place, severity } = message;
    if (place?.file !== "") return showMessage(this.#messages, message, `${place?.file}, `);
    showMessage(this.#messages, message, "", () => this.#editor.goTo(place.line, place.column));
    this.#editor.mark(place, severity);
    if (severity !== "warning") this.#editor.reveal(place.line);
  }

  get #example() {
    return DATA.examples.find((example) => example.name === this.name);
  }

  /** @param {string} name */
  #open(name) {
    this.name = name;
    const edited = decode(recall(`program:${name}`) ?? "");
    const program = edited ?? this.#example;
    if (!program) return void this.#open(DATA.examples[0].name);
    stopJob();
    remember("open", name, DATA.examples[0].name);
    this.#language = program.language;
    this.#editor.open(program.text, program.language);
    this.#input.value = program.input;
    this.#library.checked = program.library;
    find("label", "library-label").hidden = program.language !== "nut";
    find("p", "link-row").hidden = true;
    this.#messages.replaceChildren();
    this.#listPrograms();
    if (edited) this.#results.clear("Press Run");
    else this.run();
  }

  #listPrograms() {
    const examples = DATA.examples.map((example) => example.name);
    const edited = keysAfter("program:");
    const names = new Set([...examples, ...edited.sort()]);
    const label = (name = "") =>
      examples.includes(name) && edited.includes(name) ? `${name} (edited)` : name;
    this.#choice.replaceChildren(...[...names].map((name) => new Option(label(name), name)));
    this.#choice.value = this.name;
    const restore = find("button", "restore");
    restore.textContent = this.#example ? "Undo my edits" : "Delete";
    restore.disabled = !edited.includes(this.name);
  }

  #changed() {
    remember(`program:${this.name}`, encode(this.program), this.#example && encode(this.#example));
    this.#results.setStale(true);
    find("p", "link-row").hidden = true;
    this.#listPrograms();
  }

  #restore() {
    const example = this.#example;
    if (example) {
      this.#input.value = example.input;
      this.#library.checked = example.library;
      this.#editor.replace(example.text);
      this.#editor.goTo(1);
      this.run();
    } else if (confirm(`Delete the program "${this.name}"?`)) {
      remember(`program:${this.name}`, "", "");
      this.#open("");
    }
  }

  async #share() {
    const link = find("input", "link");
    link.value = `${location.href.split("#")[0]}#${encode(this.program)}`;
    find("p", "link-row").hidden = false;
    link.select();
    const note = find("span", "link-note");
    note.textContent = "Copy this link:";
    try {
      await navigator.clipboard.writeText(link.value);
      note.textContent = "Copied:";
    } catch {
      // The link is selected, so it can be copied by hand.
    }
  }
}
