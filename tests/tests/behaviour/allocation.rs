//! The parser itself allocates nothing.

use pratt_runtime::{Error, pratt_grammar};

pratt_grammar! {
    restriction no_call;
    recover { report(error) => errors.push(error) }

    grammar Expr(errors: &mut Vec<Error>): char -> u32 {
        infix right conditional { c '?' a ':' b => c + a + b }
        infix none less         { a '<' b => a + b }
        infix left shift        { a '<' ~ '<' b => a + b }
        infix left sum          { a '+' b => a + b }
        prefix strict sign      { '-' a => a }
        postfix call { mut f '(' if(!no_call) [x do { f += x }; ',' trailing]* ')' => f }
        atom {
            '1' => 1,
            '(' e ')' => e,
            'i' c where no_call '(' a ')' ['e' b] => c + a + b.unwrap_or(0),
            '[' items:[e; ',']* ']' => items.iter().sum(),
        }
        missing => 0;
        apart shift, sum;
    }
}

fn allocations(text: &str) -> u64 {
    let ones = text.matches('1').count().try_into().unwrap();
    let parse = || assert_eq!(Expr::parse(text.chars(), &mut Vec::new()), Ok(ones));
    allocation_counter::measure(parse).count_total
}

#[test]
fn valid_input_allocates_nothing() {
    let (long, deep) = ("1+".repeat(1000) + "1", "-".repeat(100) + "1");
    for text in ["1?1<1<<1:-(1+1)", "1(1,1(),)(1)", "i1(1)e1", "[]", &long, &deep] {
        assert_eq!(allocations(text), 0, "{text}");
    }
}

#[test]
fn a_named_repetition_allocates_its_vec() {
    assert_eq!(allocations("[1,1]"), 1);
}
