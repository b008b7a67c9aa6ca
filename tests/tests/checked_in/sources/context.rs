// Syntax that depends on context. A space stands for a line break.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    restriction lasting generator;
    restriction line;
    tokens Name = 'a'..='c' | 'y';

    grammar Expr: char -> String {
        prefix declining give    { 'y' if(generator) [if(touches!(before)) e] => format!("yield({e:?})") }
        infix left sum           { a '-' b => format!("({a}-{b})") }
        prefix sign              { '-' a => format!("(-{a})") }
        postfix declining update { a '!' => format!("{a}!") }
        postfix call {
            f '(' all:['*' e => format!("*{e}"), e; ',']* ')' => format!("{f}({})", all.join(",")),
        }
        atom {
            name:Name => name.to_string(),
            'F' star:['*'] '{' e where generator = (star.is_some()) '}' => e,
        }
        end if(line && !touches!(before));
    }

    helper Script -> Vec<String> { all:[e where line _@End]* => all }
    helper End -> () { ';' => (), if(!touches!(before) || span!().range().is_empty()) => () }
}

#[test]
fn each_construct_does_its_part() {
    let parse = |text: &str| {
        let tokens = text.char_indices().filter(|it| it.1 != ' ').map(|(at, it)| (it, at..at + 1));
        Script::parse(tokens).map_or_else(|error| error.to_string(), |all| all.join("; "))
    };
    assert_eq!(parse("a -b;c(a -b,*c)"), "a; (-b); c((a-b),*c)");
    assert_eq!(parse("F{y} F*{a(yb,y)} F*{a-y}"), r#"y; a(yield(Some("b")),yield(None)); (a-y)"#);
    assert_eq!(parse("a!(b)"), "expected `;`, found `(`");
}
