// What the editor knows of each language: enough to colour, match brackets and indent.

/**
 * @typedef {"nut" | "som" | "micro"} Syntax
 * @typedef {{ kind: string, start: number, text: string }} Token
 */

const PATTERNS = {
  nut: /(?<comment>;.*)|(?<string>"(?:\\[^]|[^"\\])*"?|'(?:\\.|[^\\\n])')|(?<open>\()|(?<close>\))|(?<name>[^\s();"]+)/g,
  som: /(?<comment>\/\/.*)|(?<string>"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^\\\n])')|(?<open>[([{])|(?<close>[)\]}])|(?<name>#?[\w\u{a1}-\u{10ffff}]+|^:)|(?<sign>\S)/gmu,
  micro: /(?<comment>\.\..*)|(?<definition>:[^\s;]*)|(?<string>\/[^\s;]*)|(?<name>[^\s;]+)/g,
};

const KEYWORDS = {
  nut: "def defm let enum if while do cond else set setv vec new sys".split(" "),
  som: "to : if else while for case break enum array syscall".split(" "),
  micro: ".s .m .e ifT ifF decode trap".split(" "),
};

const DEFINERS = ["def", "defm", "to", ":"];
const NUMBER = /^(-?\d+|-?0x[\da-f]+|#[\da-f]+)$/i;

/**
 * @param {string} text
 * @param {Syntax} syntax
 */
export function scan(text, syntax) {
  /** @type {Token[]} */
  const tokens = [];
  for (const { 0: word, index: start, groups = {} } of text.matchAll(PATTERNS[syntax])) {
    let kind = Object.keys(groups).find((name) => groups[name] !== undefined) ?? "";
    if (kind === "name") {
      const last = tokens.at(-1);
      if (KEYWORDS[syntax].includes(word)) kind = "keyword";
      else if (NUMBER.test(word)) kind = "number";
      else if (last?.kind === "keyword" && DEFINERS.includes(last.text)) kind = "definition";
    }
    tokens.push({ kind, start, text: word });
  }
  return tokens;
}

/**
 * Where each bracket's partner is, and the indexes of the tokens that stay open.
 * @param {Token[]} tokens
 */
export function pairBrackets(tokens) {
  /** @type {Map<number, number>} */
  const partners = new Map();
  /** @type {number[]} */
  const open = [];
  tokens.forEach(({ kind, start, text }, index) => {
    if (kind === "open") open.push(index);
    const first = kind === "close" && tokens[open.at(-1) ?? -1];
    if (first && ["()", "[]", "{}"].includes(first.text + text)) {
      partners.set(first.start, start).set(start, first.start);
      open.pop();
    }
  });
  return { partners, open };
}

/** Forms whose operands are indented by two, not set under the first. */
const BLOCKS = ["def", "defm", "if", "while", "set", "setv"];

/**
 * The indentation of a new line after `before`.
 * @param {string} before
 * @param {Syntax} syntax
 */
export function indentation(before, syntax) {
  /** @param {number} offset */
  const column = (offset) => offset - before.slice(0, offset).lastIndexOf("\n") - 1;
  if (syntax === "nut") {
    const tokens = scan(before, syntax).filter((token) => token.kind !== "comment");
    const [open, head, first] = tokens.slice(pairBrackets(tokens).open.at(-1) ?? tokens.length);
    if (!open) return 0;
    if (!head || head.kind === "open") return column(open.start) + 1;
    const isBeside = first && !before.slice(head.start, first.start).includes("\n");
    return isBeside && !BLOCKS.includes(head.text) ? column(first.start) : column(open.start) + 2;
  }
  const line = before.slice(before.length - column(before.length));
  const words = scan(line, syntax).flatMap(({ kind, text }) => (kind === "comment" ? [] : [text]));
  const code = words.join(" ");
  // Only the compiler knows where a condition ends, but a body on the same line mostly shows.
  const mayOpen = /^(if|else|while|for|case)\b/.test(code);
  const hasBody = /[^=<>!] = [^=]|[{}]|\b(print[cs]?|nl|break)\b|^else (?!if)/.test(code);
  const opens = syntax === "som" && (/[={:]$/.test(code) || (mayOpen && !hasBody));
  return line.length - line.trimStart().length + (opens ? 2 : 0);
}
