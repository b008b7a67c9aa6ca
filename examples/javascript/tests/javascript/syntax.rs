//! What is accepted, with which tree, and what is refused. acorn agrees on each.

use javascript::parse;

use crate::{messages, outline};

#[track_caller]
fn check(trees: &[(&str, &str)], refused: &[&str]) {
    for (source, expected) in trees {
        assert_eq!(messages(source), [""; 0], "{source}");
        assert_eq!(outline(&parse(source)), *expected, "{source}");
    }
    for source in refused {
        assert_ne!(messages(source), [""; 0], "{source}");
    }
}

#[test]
fn ranges_count_bytes_and_the_parentheses_of_operands() {
    assert_eq!(
        parse("(é) + `a${b}` ;").to_string(),
        "(ExpressionStatement@0:16 (BinaryExpression@0:14 (Identifier@1:3) (TemplateLiteral@7:14 \
         (TemplateElement@8:9) (Identifier@11:12) (TemplateElement@13:13))))"
    );
    assert_eq!(
        parse("class A { static async m() {} }").to_string(),
        "(ClassDeclaration@0:31 (Identifier@6:7) (ClassBody@8:31 (MethodDefinition@10:29 \
         (Identifier@23:24) (FunctionExpression@24:29 (BlockStatement@27:29)))))"
    );
}

#[test]
fn not_every_operator_follows_every_other() {
    check(
        &[
            (
                "a, b = c ? d : e || f && g",
                "(Sequence a (Assignment b (Conditional c d (Logical e (Logical f g)))));",
            ),
            (
                "a - b - c * d ** e ** -f",
                "(Binary (Binary a b) (Binary c (Binary d (Binary e (Unary f)))));",
            ),
            (
                "new a.b(c).d, new new e()",
                "(Sequence (Member (New (Member a b) c) d) (New (New e)));",
            ),
            ("a?.b.c(d)?.[e]", "(Chain (Member (Call (Member (Member a b) c) d) e));"),
            ("(a?.b).c", "(Member (Chain (Member a b)) c);"),
            ("a?.5:b", "(Conditional a .5 b);"),
        ],
        &[
            "a++.b",
            "-a ** b",
            "a ?? b || c",
            "a && b ?? c",
            "new a?.b()",
            "a?.b\n`c`",
            "new -a",
            "new import(a)",
            "a => {} + b",
            "a + b => c",
            "class A { #a; b = 1 + #a in c }",
            "(super).a",
            "1++",
            "a?.b = c",
        ],
    );
}

#[test]
fn the_grammar_directs_the_lexer() {
    check(
        &[
            ("(a) /b/ c", "(Binary (Binary a b) c);"),
            ("if (a) /b/.c", "(If a (Member /b/ c);)"),
            ("a /= /=[/]\\//g", "(Assignment a /=[/]\\//g);"),
            (
                "t`a${ {b} }c${/}/}d`",
                "(TaggedTemplate t (TemplateLiteral a (Object (Property b)) c /}/ d));",
            ),
        ],
        &["/a", "/a/gg", "`${a`", "`${}`"],
    );
}

#[test]
fn tokens_and_comments() {
    check(
        &[
            ("#!a\nb <!-- c\n/**/ --> d\ne-->f", "b; (Binary (Update e) f);"),
            (
                "1_0n, 0x1F, 08.5, 1..a, 07.a",
                "(Sequence 1_0n 0x1F 08.5 (Member 1. a) (Member 07 a));",
            ),
            ("℘\\u{61}\u{a0}.\\u0069f", "(Member ℘\\u{61} \\u0069f);"),
            ("'a\\\r\nb'", "'a\\\r\nb';"),
        ],
        &[
            "3in[]", "0b12", "1__0", "01n", "\\u0069f", "\\u0030", "a€", "'a\nb'", "/*", " #!a",
            "enum", ";-->",
        ],
    );
}

#[test]
fn a_line_break_can_end_a_statement() {
    check(
        &[
            ("a\n(b)", "(Call a b);"),
            ("a /*\u{2028}*/ ++b", "a; (Update b);"),
            ("a = b++\n(c)", "(Assignment a (Update b)); c;"),
            ("a = b => {}\n/c/", "(Assignment a (ArrowFunction b {})); /c/;"),
            ("async\nfunction f() {}", "async; (FunctionDeclaration f {})"),
            ("do ; while (a) b", "(DoWhile ; a) b;"),
            (
                "function* f() { return\nyield\n[a] }",
                "(FunctionDeclaration f (Block return yield; (Array a);))",
            ),
        ],
        &["a b", "throw\na", "a\n=> b", "async\n(a) => b", "if (a) b else c", "for (a\nb;;);"],
    );
}

#[test]
fn brackets_are_known_by_what_follows() {
    check(
        &[
            (
                "(a, b = 1, ...[c]) => d",
                "(ArrowFunction a (AssignmentPattern b 1) (RestElement (ArrayPattern c)) d);",
            ),
            ("async (a,) => await b", "(ArrowFunction a (Await b));"),
            ("async (a), async a => b", "(Sequence (Call async a) (ArrowFunction a b));"),
            ("({a = 1} = b)", "(Assignment (ObjectPattern (Property (AssignmentPattern a 1))) b);"),
            ("[(a), , b.c] = d", "(Assignment (ArrayPattern a (Member b c)) d);"),
        ],
        &[
            "({a = 1})",
            "()",
            "(a,)",
            "(...a)",
            "((a)) => b",
            "([a.b] = c) => d",
            "([a]) = b",
            "[...a,] = b",
            "[a += 1] = b",
            "({...{a}} = b)",
            "({a() {}} = b)",
            "f(a) => b",
            "async (await) => a",
            "var [...a, b] = c",
        ],
    );
}

#[test]
fn some_context_survives_brackets() {
    check(
        &[
            ("yield + await(a)", "(Binary yield (Call await a));"),
            (
                "function* f() { [yield +a] }",
                "(FunctionDeclaration f (Block (Array (Yield (Unary a)));))",
            ),
            (
                "function* f() { a => yield +b }",
                "(FunctionDeclaration f (Block (ArrowFunction a (Binary yield b));))",
            ),
            ("for (a[b in c] in d);", "(ForIn (Member a (Binary b c)) d ;)"),
            ("for (a ? b in c : d;;);", "(For (Conditional a (Binary b c) d) ;)"),
        ],
        &[
            "yield a",
            "await a",
            "for (a in b;;);",
            "for await (a of b);",
            "function* f(a = yield) {}",
            "function* f() { yield ? a : b }",
            "(function* yield() {})",
            "async function f() { var await }",
        ],
    );
}

#[test]
fn keywords_are_often_names() {
    check(
        &[
            ("let.if; let\nof", "(Member let if); (VariableDeclaration (VariableDeclarator of))"),
            ("if (a) let\nb", "(If a let;) b;"),
            ("({get, get get() {}})", "(Object (Property get) (Property get (Function {})));"),
            (
                "class A { static; static static\nget\n*a() {} static {} }",
                "(ClassDeclaration A (ClassBody (PropertyDefinition static) (PropertyDefinition static) \
                 (PropertyDefinition get) (MethodDefinition a (Function {})) static {}))",
            ),
        ],
        &[
            "({if})",
            "for (let.a of b);",
            "for (async of b);",
            "({async\na() {}})",
            "({get a(b) {}})",
            "new.a",
        ],
    );
}

#[test]
fn declarations_stand_only_where_they_may() {
    check(
        &[
            ("a: b: function f() {}", "(Labeled a (Labeled b (FunctionDeclaration f {})))"),
            ("if (a) function f() {}", "(If a (FunctionDeclaration f {}))"),
            ("for (var a = 1 in b);", "(ForIn (VariableDeclaration (VariableDeclarator a 1)) b ;)"),
            ("for (const a of b);", "(ForOf (VariableDeclaration (VariableDeclarator a)) b ;)"),
            ("try {} catch {} finally {}", "(Try {} (CatchClause {}) {})"),
        ],
        &[
            "while (a) function f() {}",
            "if (a) b: function f() {}",
            "if (a) class B {}",
            "if (a) let\n[b] = c",
            "a: function* f() {}",
            "const a",
            "var [a]",
            "for (let a = 1 in b);",
            "for (var a, b of c);",
            "try {}",
            "switch (a) { default: default: }",
            "function () {}",
        ],
    );
}
