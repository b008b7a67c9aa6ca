//! What the actions emit.

use insta::assert_snapshot;

fn listing(text: &str) -> String {
    vm::compile(text).unwrap().disassemble(text).to_string()
}

#[test]
fn constants_are_read_in_place() {
    assert_snapshot!(listing("print 1 + 2 * 3;"), @r"
    script:
    0000  line 1   Multiply     r1 2 3
    0001  line 1   Add          r1 1 r1
    0002  line 1   Print        r1
    0003  line 1   Return       null
    ");
}

#[test]
fn a_short_circuit_jumps_over_its_right_operand() {
    assert_snapshot!(listing("func f(a, b, c) { return a and b + 1 or c; }"), @r#"
    script:
    0000  line 1   Closure      r1 f0
    0001  line 1   DefineGlobal "f" r1
    0002  line 1   Return       null

    f0 f/3:
    0000  line 1   And          r4 r1
    0001  line 1   Jump         -> 0003
    0002  line 1   Add          r4 r2 1
    0003  line 1   Or           r4 r4
    0004  line 1   Jump         -> 0006
    0005  line 1   Move         r4 r3
    0006  line 1   Return       r4
    0007  line 1   Return       null
    "#);
}

#[test]
fn both_branches_of_a_conditional_fill_one_register() {
    assert_snapshot!(listing("func f(a, b) { return a < b ? b - a : 0; }"), @r#"
    script:
    0000  line 1   Closure      r1 f0
    0001  line 1   DefineGlobal "f" r1
    0002  line 1   Return       null

    f0 f/2:
    0000  line 1   Less         r3 r1 r2
    0001  line 1   Test         r3
    0002  line 1   Jump         -> 0005
    0003  line 1   Subtract     r3 r2 r1
    0004  line 1   Jump         -> 0006
    0005  line 1   Move         r3 0
    0006  line 1   Return       r3
    0007  line 1   Return       null
    "#);
}

#[test]
fn locals_cost_no_moves() {
    let text = "func f(a, b) {\n a = b * b + a;\n a += 2;\n b++;\n a[b] = 0;\n}";
    assert_snapshot!(listing(text), @r#"
    script:
    0000  line 1   Closure      r1 f0
    0001  line 6   DefineGlobal "f" r1
    0002  line 6   Return       null

    f0 f/2:
    0000  line 2   Multiply     r3 r2 r2
    0001  line 2   Add          r1 r3 r1
    0002  line 3   Add          r1 r1 2
    0003  line 4   Increment    r2 r2
    0004  line 5   SetElement   r1 r2 0
    0005  line 6   Return       null
    "#);
}

#[test]
fn a_local_is_copied_if_a_later_operand_assigns_it() {
    assert_snapshot!(listing("func f(a) { return a + (a = 10); }"), @r#"
    script:
    0000  line 1   Closure      r1 f0
    0001  line 1   DefineGlobal "f" r1
    0002  line 1   Return       null

    f0 f/1:
    0000  line 1   Move         r2 r1
    0001  line 1   Move         r1 10
    0002  line 1   Add          r2 r2 r1
    0003  line 1   Return       r2
    0004  line 1   Return       null
    "#);
}

#[test]
fn a_loop_closes_its_captured_variables_on_each_pass() {
    let text = "while (more()) {\n var n = 0;\n m.add(func() { return ++n; });\n}";
    assert_snapshot!(listing(text), @r#"
    script:
    0000  line 1   GetGlobal    r1 "more"
    0001  line 1   Call         r1 (0)
    0002  line 1   Test         r1
    0003  line 1   Jump         -> 0011
    0004  line 2   Move         r1 0
    0005  line 3   GetGlobal    r2 "m"
    0006  line 3   GetMethod    r2 r2 "add"
    0007  line 3   Closure      r4 f0
    0008  line 3   CallMethod   r2 (1)
    0009  line 4   Close        r1
    0010  line 4   Jump         -> 0000
    0011  line 4   Return       null

    f0 func/0, u0 = outer r1:
    0000  line 3   GetUpvalue   r1 u0
    0001  line 3   Increment    r1 r1
    0002  line 3   SetUpvalue   u0 r1
    0003  line 3   Return       r1
    0004  line 3   Return       null
    "#);
}
