// Compares the example's trees, ranges and refusals with acorn's.
const { BEYOND_SYNTAX, TYPOS, commandLine, excerpts, parse, print, run, scripts, typo } = require("./common");

const { program, folder, count, random } = commandLine(50_000);

const WORDS = [...TYPOS, ..."\n \n a a ... ?. ?? ** /= `t` `${ }` async await yield let of get static class const #p".split(" ")];
const CHARACTERS = [
  ..."0 0 1 7 8 _ . . e n x b o a g $ + - -- > / / * [ ] ( ) ' \" ` ${ } \\ \\u0061 \\u{62} ? : #! <!-- in é ℘ · €".split(" "),
  ...[" ", " ", "\t", "\n", "\r", "\r\n", "\u2028", "\u00a0", "\ufeff", "\u200d", "/*", "*/", "//"],
];

// Each capital becomes one of its forms, and `_` a space or a line break. Many results are invalid, on purpose.
const FORMS = {
  E: `N¦N¦N¦1¦/r/g¦this¦E _ + E¦E _ / E¦E ** E¦E ?? E¦E || E¦E && E¦E in E¦E < E¦- E¦typeof E¦++ _ E¦E _ ++
    ¦E ? E : E¦E , E¦E = E¦P = E¦E += E¦( E )¦( E )¦( P )¦[ E , ]¦[ , ... E ]¦{ M }¦{ M , M }¦E . N¦E ?. N¦E ?. ( E )¦E _ [ E ]
    ¦E _ ( E )¦E ( ... E , )¦E _ \`t\`¦\`a\${ E }b\${ E }\`¦new E¦new E ( )¦new . target¦import ( E )¦yield _ E¦yield _ * E¦await _ E
    ¦N _ => E¦( L ) _ => E¦( L ) => { S }¦async _ N => E¦async _ ( L ) => E¦async ( L ) => { S }¦F¦C`,
  N: "a¦b¦c¦d¦e¦f¦g¦h¦async¦await¦yield¦let¦of¦get¦static",
  P: "N¦N¦N¦E¦[ L ]¦[ , L ]¦{ N }¦{ N = E }¦{ K : P , ... P }¦{ K : P = E , }",
  L: "¦P¦P¦P = E¦P , L¦... P",
  K: "N¦N¦if¦'s'¦1¦[ E ]¦#p¦set",
  M: "K : E¦N¦N = E¦... E¦K ( L ) { S }¦get _ K ( L ) { }¦set K ( L ) { }¦* K ( L ) { S }¦async _ K ( L ) { S }¦async * K ( ) { S }",
  D: "M¦M¦K¦K = E¦static _ D¦static { S }¦D _ D¦D ; D",
  F: "function N ( L ) { S }¦function ( ) { S }¦function * N ( L ) { S }¦async _ function N ( L ) { S }¦async function * N ( ) { S }",
  C: "class { #p ; z = E + #p in E }¦class { #p ; z = E && #p in E }¦class N { #p ; D }¦class { D }¦class N extends E { D }",
  V: "var P¦var P = E¦let _ P¦let P = E , P¦const P = E¦const P",
  S: `E¦E¦E ;¦E ;¦S _ S¦S ; S¦;¦{ S }¦V¦V ;¦F¦C¦N : S¦if ( E ) S¦if ( E ) S _ else S¦do S _ while ( E ) S¦while ( E ) S
    ¦for ( H ; E ; ) S¦for ( H in E ) S¦for ( H of E ) S¦for await ( H of E ) S¦return _ E¦throw _ E¦a : for ( ; ; ) break _ N
    ¦try { S } catch ( P ) { }¦try { } finally { S }¦switch ( E ) { case E : S _ default : S }¦with ( E ) S¦debugger`,
  H: "E¦P¦V¦V",
};
const PLACES = ["S", "function z ( ) { S }", "function * z ( ) { S }", "async function z ( ) { S }"];

function grow(form, depth) {
  return form.replace(/[A-Z_]/g, (letter) => {
    if (letter === "_") return random.pick([" ", " ", "\n"]);
    if (depth <= 0 && letter !== "N") return grow("N", 0);
    return grow(random.pick(FORMS[letter].split("¦")).trim(), depth - 1 - random.below(2));
  });
}

const many = (make) => Array.from({ length: count }, make);
const soup = (pieces, glue) => many(() => Array.from({ length: 1 + random.below(7) }, () => random.pick(pieces)).join(glue));

/** Prints how one set fared. Each batch is one run of the program. */
function compare(name, batches) {
  let [inputs, valid, bytes] = [0, 0, 0];
  const wrong = [];
  for (const batch of batches) {
    const results = run(program, ["--null"], batch);
    batch.forEach((source, index) => {
      const { body, error } = parse(source);
      if (BEYOND_SYNTAX.test(error)) return;
      [inputs, valid, bytes] = [inputs + 1, valid + !error, bytes + Buffer.byteLength(source)];
      const expected = error ? "error" : print(source, body).join(" ");
      if (results[index] !== expected) wrong.push({ source, acorn: error ?? expected, example: results[index] });
    });
  }
  console.log(`${name}: ${inputs} inputs, ${bytes} bytes, ${valid} valid, ${wrong.length} differ`);
  for (const { source, acorn, example } of wrong.sort((a, b) => a.source.length - b.source.length).slice(0, 25)) {
    console.log(`    ${JSON.stringify(source.slice(0, 200))}\n        acorn:   ${acorn.slice(0, 200)}\n        example: ${example.slice(0, 200)}`);
    process.exitCode = 1;
  }
}

function* files() {
  for (const { source } of scripts(folder)) yield [source];
}

compare("real", files());
const real = excerpts(folder, random, { statements: 1, longest: 300 });
compare("mutated", [many(() => typo(random.pick(real), random, WORDS).text)]);
compare("generated", [many(() => grow(random.pick(PLACES), 2 + random.below(4)))]);
compare("tokens", [soup(WORDS, " ")]);
compare("characters", [soup(CHARACTERS, "")]);
