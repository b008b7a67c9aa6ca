// Measures recovery on real programs with one token left out, added or replaced.
const { BEYOND_SYNTAX, commandLine, excerpts, parse, print, run, typo } = require("./common");

const { program, folder, count, random } = commandLine(10_000);

// In ASCII, acorn's offsets are the example's.
const programs = excerpts(folder, random, { statements: 5, longest: 3000 }).filter((text) => /^[\0-\x7f]*$/.test(text));

const cases = [];
while (cases.length < count) {
  const source = random.pick(programs);
  const edit = typo(source, random);
  const { error } = parse(edit.text);
  if (error && !BEYOND_SYNTAX.test(error)) cases.push({ source, ...edit });
}

/** The trees of the statements that the edit is not in, with the ranges that they have after it. */
function untouched({ source, start, end, text }) {
  const { body } = parse(source);
  const move = (_, from, to) => `@${Number(from) + text.length - source.length}:${Number(to) + text.length - source.length}`;
  const before = print(source, body.filter((node) => node.end <= start));
  const after = print(source, body.filter((node) => node.start > start && node.start >= end));
  return [...before, ...after.map((tree) => tree.replace(/@(\d+):(\d+)/g, move))];
}

const outcomes = run(program, [], cases.map(({ text }) => text)).map((output, index) => {
  const [errors, ...trees] = output.split("\n");
  return { errors: errors.split(" ").length - 1, isKept: untouched(cases[index]).every((tree) => trees.includes(tree)) };
});

function share(what, holds) {
  console.log(`${what}: ${((100 * outcomes.filter(holds).length) / count).toFixed(1)}% of ${count}`);
}

share("exactly one error", ({ errors }) => errors === 1);
share("every other statement kept", ({ isKept }) => isKept);
