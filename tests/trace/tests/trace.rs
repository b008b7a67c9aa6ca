use std::process::Command;

#[track_caller]
fn check(input: &str, output: &str, trace: &str) {
    let run = Command::new(env!("CARGO_BIN_EXE_trace-user")).arg(input).output().unwrap();
    assert_eq!(String::from_utf8(run.stdout).unwrap().trim(), output);
    assert_eq!(String::from_utf8(run.stderr).unwrap().trim(), trace.trim());
}

#[test]
fn each_rule_is_entered_and_left_by_its_name() {
    check(
        "1*2+3",
        "Some(5)",
        "
enter Calc { digit:'0'..='9' } at `1` 0..1
leave Calc { digit:'0'..='9' }
enter Calc::product { a '*' b } at `*` 1..2
  enter Calc { digit:'0'..='9' } at `2` 2..3
  leave Calc { digit:'0'..='9' }
  stop  Calc at `+` 3..4: its level `sum` is too loose for an operand tighter than `product`
leave Calc::product { a '*' b }
enter Calc::sum { a '+' b } at `+` 3..4
  enter Calc { digit:'0'..='9' } at `3` 4..5
  leave Calc { digit:'0'..='9' }
  stop  Calc at the end of the input 5..5: it is no operator
leave Calc::sum { a '+' b }
stop  Calc at the end of the input 5..5: it is no operator",
    );
}

#[test]
fn a_stop_names_the_guard_or_the_action_behind_it() {
    check(
        "0/1",
        "None",
        "
enter Calc { digit:'0'..='9' } at `0` 0..1
leave Calc { digit:'0'..='9' }
stop  Calc at `/` 1..2: a guard, a joined token or a run-time precedence refuses its rules, or the rule around it waits for it",
    );
    check(
        "()+1",
        "None",
        "
enter Calc { '(' e ')' } or Calc { '(' ')' } at `(` 0..1
leave Calc { '(' ')' }
stop  Calc at `+` 2..3: an action has ended the expression",
    );
}

#[test]
fn a_rule_that_fails_gives_its_error() {
    check(
        "(1",
        "None",
        "
enter Calc { '(' e ')' } or Calc { '(' ')' } at `(` 0..1
  enter Calc { digit:'0'..='9' } at `1` 1..2
  leave Calc { digit:'0'..='9' }
  stop  Calc at the end of the input 2..2: it is no operator
fail  Calc { '(' e ')' }: expected `)`, found the end of the input",
    );
}

#[test]
fn recovery_says_what_it_reports_skips_and_assumes() {
    check(
        "[$[1]",
        "Some(1)",
        "
enter Lenient { '[' e ']' } at `[` 0..1
  error expected an expression, found `$` at 1..2
  skip  `$` at 1..2
  enter Lenient { '[' e ']' } at `[` 2..3
    enter Lenient { '1' } at `1` 3..4
    leave Lenient { '1' }
  leave Lenient { '[' e ']' }
  error expected `]`, found the end of the input at 5..5
  assume `]` at 5..5
leave Lenient { '[' e ']' }",
    );
}

#[test]
fn a_build_script_has_a_grammar_without_the_feature() {
    assert_eq!(env!("SUM"), "Ok(2)");
}
