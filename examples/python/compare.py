#!/usr/bin/env python3
"""Compares the `python` example with the `ast` module of CPython 3.11."""

import argparse
import ast
import random
import re
import subprocess
import sys
import sysconfig
import warnings
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

OPERATORS = dict(
    pair.split(":")
    for pair in """Add:+ Sub:- Mult:* MatMult:@ Div:/ FloorDiv:// Mod:% Pow:** LShift:<< RShift:>>
    BitOr:| BitXor:^ BitAnd:& UAdd:+ USub:- Invert:~ Not:not And:and Or:or Eq:== NotEq:!= Lt:<
    LtE:<= Gt:> GtE:>= Is:is IsNot:is-not In:in NotIn:not-in""".split()
)
COMPREHENSIONS = {"ListComp": "list-comp", "SetComp": "set-comp", "GeneratorExp": "generator"}
TOKENS = """a b 1 2.5 's' b's' None ... ( ) [ ] { } ( ) [ ] , , : : . = := + - * ** / ~ | < == not in
    is and or if else for async await lambda yield from pass += ;""".split()
FRAGMENTS = [
    *"0 0 1 7 9 _ . e E j x o b a f r u R B + - ( ) ' \" ''' # \\ if else or in é · ・ €".split(),
    *[" ", " ", "\t", "\f", "\v", "\n", "\n", "\r", "\r\n", "\\\n", "x if ", " else y"],
]
# Each `X` becomes another form. Many results are invalid, on purpose.
FORMS = """X + X|X * X|X ** X|X & X|X << X|- X|not X|await X|X < X|X not in X|X is not X|X and X|X or X
X if X else X|lambda : X|lambda X : X|lambda X , X , X : X|X , X|X , X|X ,|* X|** X|a = X|a := X|X : X
X :|: X|/|*|( X )|( X )|[ X ]|{ X }|{ X : X }|( )|X . a|X ( X )|X ( X , X , X )|X [ X ]|( yield X )
( yield from X )|X for X in X|[ X for X in X if X ]|{ X async for X in X }|( X for X in X for X in X )"""

Part = ast.AST | str | None


class Printer:
    """Prints CPython's tree as `--spans` does."""

    def __init__(self, source: str) -> None:
        # The example counts a line end as one byte, whichever kind it is.
        self.source = re.sub(r"\r\n?", "\n", source).encode()
        self.lines = [0, 0, *(end.end() for end in re.finditer(b"\n", self.source))]

    def span(self, node: ast.expr | ast.arg | ast.keyword) -> slice:
        assert node.end_lineno is not None and node.end_col_offset is not None
        start = self.lines[node.lineno] + node.col_offset
        return slice(start, self.lines[node.end_lineno] + node.end_col_offset)

    def text(self, node: ast.expr | ast.arg | ast.keyword) -> str:
        return self.source[self.span(node)].decode()

    def form(self, *parts: Part) -> str:
        return f"({' '.join(map(self.show, parts))})"

    def ranged(self, node: ast.expr, head: Part, *parts: Part) -> str:
        span = self.span(node)
        return self.form(f"{self.show(head)}@{span.start}:{span.stop}", *parts)

    def entry(self, key: Part, value: Part, head: str = ":") -> str:
        return self.form(head, key, value) if key else self.form("unpack", value)

    def parameters(self, node: ast.arguments) -> Iterator[Part]:
        positional = node.posonlyargs + node.args
        defaults = [None] * (len(positional) - len(node.defaults)) + node.defaults
        for count, (name, default) in enumerate(zip(positional, defaults), 1):
            yield self.form("=", name, default) if default else name
            if count == len(node.posonlyargs):
                yield "/"
        if node.vararg or node.kwonlyargs:
            yield "*" + self.show(node.vararg or "")
        for name, default in zip(node.kwonlyargs, node.kw_defaults):
            yield self.form("=", name, default) if default else name
        if node.kwarg:
            yield "**" + self.show(node.kwarg)

    def show(self, node: Part) -> str:
        match node:
            case None:
                return "_"
            case str():
                return node
            case ast.JoinedStr() | ast.Constant(str() | bytes()):
                return "<str>"
            case ast.Name() | ast.Constant() | ast.arg():
                return self.text(node)
            case ast.BinOp(left, op, right):
                return self.ranged(node, op, left, right)
            case ast.UnaryOp(op, operand):
                return self.ranged(node, op, operand)
            case ast.BoolOp(op, values):
                return self.ranged(node, op, *values)
            case ast.Compare(left, ops, rights):
                links = (part for link in zip(ops, rights) for part in link)
                return self.ranged(node, "compare", left, *links)
            case ast.IfExp(test, body, orelse):
                return self.ranged(node, "if", test, body, orelse)
            case ast.Lambda(args, body):
                return self.ranged(node, "lambda", self.form(*self.parameters(args)), body)
            case ast.NamedExpr(target, value):
                return self.ranged(node, ":=", target, value)
            case ast.Await(value):
                return self.ranged(node, "await", value)
            case ast.Attribute(value):
                # `attr` is normalised; the example prints a name as written.
                return self.ranged(node, ".", value, re.split(r"[.\s]", self.text(node))[-1])
            case ast.Subscript(value, index):
                return self.ranged(node, "index", value, index)
            case ast.Call(function, args, keywords):
                ordered = sorted([*args, *keywords], key=self.span)
                return self.ranged(node, "call", function, *ordered)
            case ast.keyword(name, value):
                return self.entry(name and re.split(r"[=\s\\#]", self.text(node))[0], value, "=")
            case ast.Slice(lower, upper, step):
                return self.form("slice", lower, upper, step)
            case ast.Starred(value):
                return self.form("star", value)
            case ast.Tuple(items) | ast.List(items) | ast.Set(items):
                return self.form(type(node).__name__.lower(), *items)
            case ast.Dict(keys, values):
                return self.form("dict", *map(self.entry, keys, values))
            case ast.ListComp(e, clauses) | ast.SetComp(e, clauses) | ast.GeneratorExp(e, clauses):
                return self.form(COMPREHENSIONS[type(node).__name__], e, *clauses)
            case ast.DictComp(key, value, clauses):
                return self.form("dict-comp", self.entry(key, value), *clauses)
            case ast.comprehension(target, iterable, conditions, is_async):
                return self.form("async-for" if is_async else "for", target, iterable, *conditions)
            case ast.Yield(value):
                return self.form("yield", value) if value else "(yield)"
            case ast.YieldFrom(value):
                return self.form("yield-from", value)
        return OPERATORS[type(node).__name__]


def expected(source: str) -> str | None:
    """CPython's answer, or `None` where it objects to what stands between a string's quotes."""
    try:
        return Printer(source).show(ast.parse(source, mode="eval").body)
    except SyntaxError as error:
        inside_quotes = re.match(r"f-string|\((unicode|value) error|bytes can only", error.msg)
        return None if inside_quotes else "error"


def real(rng: random.Random) -> Iterator[str]:
    """The outermost expressions of the standard library, each once."""
    files = sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py"))
    rng.shuffle(files)
    seen = set()
    for file in files:
        try:
            source = file.read_text(encoding="utf-8")
            module = ast.parse(source)
        except (SyntaxError, ValueError):
            continue
        printer = Printer(source)
        statements = (node for node in ast.walk(module) if isinstance(node, ast.stmt))
        for node in (child for each in statements for child in ast.iter_child_nodes(each)):
            if isinstance(node, ast.expr) and (text := printer.text(node)) not in seen:
                seen.add(text)
                yield f"({text})" if "\n" in text else text


def mutated(rng: random.Random) -> Iterator[str]:
    """Real expressions with one word or symbol inserted, replaced or removed."""
    for text in real(rng):
        pieces = re.findall(r"\w+|\W", text)
        at = rng.randrange(len(pieces))
        pieces[at : at + rng.randrange(2)] = rng.choice(["", f" {rng.choice(TOKENS)} "])
        yield "".join(pieces)


def generated(rng: random.Random) -> Iterator[str]:
    """Forms of the syntax nested in each other, whether they may stand there or not."""
    forms = re.split(r"[|\n]", FORMS)

    def grow(depth: int) -> str:
        if depth == 0 or rng.random() < 0.3:
            return rng.choice("aabc1")
        return re.sub("X", lambda _: grow(depth - 1), rng.choice(forms))

    while True:
        yield grow(rng.randint(2, 4))


def soup(pieces: list[str], glue: str) -> Callable[[random.Random], Iterator[str]]:
    """Short random sequences of `pieces`."""
    return lambda rng: iter(lambda: glue.join(rng.choices(pieces, k=rng.randint(1, 6))), None)


SETS = {
    "real": real,
    "mutated": mutated,
    "generated": generated,
    "tokens": soup(TOKENS, " "),
    "characters": soup(FRAGMENTS, ""),
}


def compare(program: str, name: str, sources: Iterator[str]) -> int:
    """Prints how one set fared, and returns the number of differences."""
    cases = [(source, tree) for source in sources if (tree := expected(source))]
    batch = "".join(source + "\0" for source, _ in cases).encode()
    run = subprocess.run([program, "--null", "--spans"], input=batch, capture_output=True, check=True)
    results = [result.rstrip("\n") for result in run.stdout.decode().split("\0")[:-1]]
    wrong = [(*case, got) for case, got in zip(cases, results, strict=True) if got != case[1]]
    valid = sum(tree != "error" for _, tree in cases)
    print(f"{name}: {len(cases)} inputs, {valid} valid, {len(wrong)} differ")
    for source, tree, got in sorted(wrong, key=lambda case: len(case[0]))[:10]:
        print(f"    {source!r}\n        CPython: {tree}\n        example: {got}")
    return len(wrong)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the built example")
    parser.add_argument("--count", type=int, default=50_000, help="inputs in each set")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    if sys.version_info[:2] != (3, 11):
        parser.error("run this with Python 3.11")
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(20_000)
    differences = sum(
        compare(args.program, name, islice(make(random.Random(args.seed)), args.count))
        for name, make in SETS.items()
    )
    sys.exit(differences > 0)


if __name__ == "__main__":
    main()
