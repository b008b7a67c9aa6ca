// What the scripts beside this one share: acorn's answers, real code, and seeded chance.
const acorn = require("acorn");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");

/** `PROGRAM FOLDER [--count N] [--seed N]`, where the folder holds real code. */
function commandLine(count) {
  const options = { count: { type: "string", default: `${count}` }, seed: { type: "string", default: "0" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length !== 2) {
    console.error(`usage: node ${process.argv[1]} PROGRAM FOLDER [--count N] [--seed N]`);
    process.exit(2);
  }
  const [program, folder] = positionals;
  return { program, folder, count: Number(values.count), random: new Random(Number(values.seed)) };
}

/** A linear congruential generator, since `Math.random` takes no seed. */
class Random {
  constructor(seed) {
    this.state = seed;
  }
  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }
  pick(items) {
    return items[this.below(items.length)];
  }
}

/** `{body, tokens}`, or `{error}` with acorn's message. */
function parse(source) {
  const tokens = [];
  try {
    const onToken = ({ start, end }) => end > start && tokens.push({ start, end });
    return { body: acorn.parse(source, { ecmaVersion: 2023, onToken }).body, tokens };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { error: error.message };
  }
}

/** acorn's refusals that the example does not aim at: scope, strict mode, and the inside of a literal. */
const BEYOND_SYNTAX = new RegExp(
  [
    "already (been )?declared|Unsyntactic|outside|can only be used in|must be declared|[Cc]onstructor|Argument name clash",
    "Redefinition|static (field|property) named|Cannot use '?(arguments|await)'? in class|can not be deleted",
    "can't be accessed on super|lexically bound name|strict mode|use strict|keyword '(let|static|yield)' is reserved",
    "Invalid regular expression:|[Ee]scape sequence in (untagged|template)|Bad character escape|Code point out",
  ].join("|"),
);

function children(node) {
  const fields = Object.keys(node).filter((field) => field !== "key" || !node.shorthand);
  const nodes = fields.flatMap((field) => node[field]).filter((value) => value instanceof acorn.Node);
  return nodes.sort((a, b) => a.start - b.start);
}

/** Each of the statements as the example prints it. acorn counts UTF-16 units, and the example bytes. */
function print(source, statements) {
  const offsets = [0];
  for (const character of source) {
    const end = offsets.at(-1) + Buffer.byteLength(character);
    offsets.push(...Array(character.length).fill(end));
  }
  const show = (node) => `(${[`${node.type}@${offsets[node.start]}:${offsets[node.end]}`, ...children(node).map(show)].join(" ")})`;
  return statements.map(show);
}

/** The text of each script under `folder`, once, with what `parse` gives. */
function* scripts(folder) {
  const seen = new Set();
  for (const name of fs.readdirSync(folder, { recursive: true }).sort()) {
    const file = path.join(folder, name);
    if (!/\.c?js$/.test(name) || !fs.statSync(file).isFile()) continue;
    const source = fs.readFileSync(file, "utf8");
    if (seen.has(source) || source.includes("\0")) continue;
    seen.add(source);
    const parsed = parse(source);
    if (!parsed.error) yield { source, ...parsed };
  }
}

/** Short real programs: up to 100 runs of consecutive statements from each script, at any depth. */
function excerpts(folder, random, { statements, longest }) {
  const found = new Set();
  for (const { source, body } of scripts(folder)) {
    const runs = [];
    for (const pending = [{ body }]; pending.length > 0; ) {
      const node = pending.pop();
      const list = Array.isArray(node.body) && node.type !== "ClassBody" ? node.body : [];
      for (let at = 0; at + statements <= list.length; at += statements) {
        const [start, end] = [list[at].start, list[at + statements - 1].end];
        if (end - start <= longest) runs.push(source.slice(start, end));
      }
      for (const child of node.type ? children(node) : body) pending.push(child);
    }
    for (let left = Math.min(runs.length, 100); left > 0; left--) found.add(random.pick(runs));
  }
  return [...found].filter((source) => !parse(source).error);
}

const TYPOS = "stray 1 '' ( ) [ ] { } , ; : . ? = == => + - * / ++ ! in if else for var function return new @".split(" ");

/** One token is left out, added or replaced. The text from `start` to `end` has given way. */
function typo(source, random, words = TYPOS) {
  const { start, end: tokenEnd } = random.pick(parse(source).tokens);
  const [adds, removes] = random.pick([[false, true], [true, false], [true, true]]);
  const end = removes ? tokenEnd : start;
  return { start, end, text: source.slice(0, start) + (adds ? ` ${random.pick(words)} ` : " ") + source.slice(end) };
}

/** What `program` gives for each of the inputs. Both end in NUL. */
function run(program, flags, inputs) {
  const input = inputs.map((text) => `${text}\0`).join("");
  return execFileSync(program, flags, { input, maxBuffer: Infinity }).toString().split("\0").slice(0, -1);
}

module.exports = { BEYOND_SYNTAX, TYPOS, commandLine, excerpts, parse, print, run, scripts, typo };
