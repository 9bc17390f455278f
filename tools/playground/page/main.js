// Joins the three views.

import { CompilerView } from "./compiler.js";
import { exclusive, find } from "./dom.js";
import { ProcessorView } from "./processor.js";
import { ProgramView } from "./program.js";
import { recall, remember } from "./storage.js";

const isLinked = location.hash.includes("text=");
const program = new ProgramView();
const compiler = new CompilerView((module) => {
  program.compiler = module;
  find("p", "own-compiler").hidden = !module;
});
const processor = new ProcessorView(() => program.program);

/** @type {Map<string, { run: () => void }>} */
const views = new Map(Object.entries({ program, compiler, processor }));
let shown = "";

const show = exclusive(find("nav", "views"), (name) => {
  remember("view", (shown = name), "program");
  const subject = find("b", "subject");
  if (subject.textContent !== program.name) processor.clear();
  subject.textContent = program.name;
});
const last = recall("view") ?? "";
show(views.has(last) && !isLinked ? last : "program");

addEventListener("hashchange", () => program.openLink() && show("program"));
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  views.get(shown)?.run();
});
