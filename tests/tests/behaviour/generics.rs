//! Parameters in the token type, the state and the output.

use std::ops::{Add, Mul};

use logos::Logos;
use pratt_runtime::{Token, pratt_grammar};

#[derive(Logos, Token)]
#[logos(skip " ")]
enum Borrowed<'src> {
    #[regex("[a-z]+")]
    Name(&'src str),
    #[token("+")]
    Plus,
    #[token(".")]
    Dot,
}

#[test]
fn the_output_can_borrow_from_the_source_and_needs_no_traits() {
    enum Tree<'src> {
        Path(Vec<&'src str>),
        Sum(Box<[Tree<'src>; 2]>),
    }

    pratt_grammar! {
        grammar Expr<'src>: Borrowed<'src> -> Tree<'src> {
            infix left sum { a "+" b => Tree::Sum(Box::new([a, b])) }
            atom           { path@Path => Tree::Path(path) }
        }

        helper Path -> Vec<&'src str> { names:[Name(name); "."]+ => names }
    }
    let source = String::from("a.b + c");
    let Ok(Tree::Sum(terms)) = Expr::parse(Borrowed::lexer(&source)) else { panic!("not a sum") };
    assert!(matches!(&*terms, [Tree::Path(a), Tree::Path(b)] if a == &["a", "b"] && b == &["c"]));
}

#[test]
fn the_token_type_can_have_type_and_const_parameters() {
    #[derive(Token)]
    enum Tok<T, const N: usize> {
        Values([T; N]),
        #[token("+")]
        Plus,
        #[token("*")]
        Star,
    }

    pratt_grammar! {
        grammar Expr<T: Add<Output = T>, const N: usize>: Tok<T, N> -> T where T: Mul<Output = T> {
            infix left sum     { a "+" b => a + b }
            infix left product { a "*" b => a * b }
            atom               { Values(values) => values.into_iter().reduce(T::add).unwrap() }
        }
    }
    let tokens =
        [Tok::Values([1, 1]), Tok::Plus, Tok::Values([1, 2]), Tok::Star, Tok::Values([2, 2])];
    assert_eq!(Expr::parse(tokens), Ok(14));
    assert_eq!(Expr::parse([Tok::Values([0.5])]), Ok(0.5));
}

trait Build<'src> {
    type Node;

    fn name(&mut self, name: &'src str) -> Self::Node;
    fn sum(&mut self, a: Self::Node, b: Self::Node) -> Self::Node;
}

impl<'src> Build<'src> for Vec<&'src str> {
    type Node = usize;

    fn name(&mut self, name: &'src str) -> usize {
        self.push(name);
        1
    }

    fn sum(&mut self, a: usize, b: usize) -> usize {
        a + b
    }
}

#[test]
fn the_state_can_be_any_builder() {
    pratt_grammar! {
        grammar Expr<'src, B>(builder: &mut B): Borrowed<'src> -> B::Node where B: Build<'src> {
            infix left sum { a "+" b => builder.sum(a, b) }
            atom           { Name(name) => builder.name(name) }
        }
    }
    let mut names = Vec::new();
    assert_eq!(Expr::parse(Borrowed::lexer("a + b"), &mut names), Ok(2));
    assert_eq!(names, ["a", "b"]);
}

#[test]
fn the_state_can_be_unsized() {
    pratt_grammar! {
        grammar Expr(variables: &mut [u32]): char -> u32 {
            infix left sum { a '+' b => a + b }
            atom           { 'x' => variables[0], 'y' => variables[1] }
        }
    }
    assert_eq!(Expr::parse("x+y".chars(), &mut [1, 2]), Ok(3));
}

#[test]
fn the_state_can_be_a_trait_object_that_borrows() {
    pratt_grammar! {
        grammar Built<'src>(builder: &mut dyn Build<'src, Node = usize>): Borrowed<'src> -> usize {
            infix left sum { a "+" b => builder.sum(a, b) }
            atom           { Name(name) => builder.name(name) }
        }
    }
    pratt_grammar! {
        grammar Valued<T: Add<Output = T>>(value: &dyn Fn(char) -> T): char -> T {
            infix left sum { a '+' b => a + b }
            atom           { name:'a'..='z' => value(name) }
        }
    }
    let source = String::from("a + b");
    assert_eq!(Built::parse(Borrowed::lexer(&source), &mut Vec::new()), Ok(2));
    assert_eq!(Valued::parse("b+b".chars(), &|name| source.find(name).unwrap()), Ok(8));
}
