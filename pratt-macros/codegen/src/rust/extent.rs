//! Finds where an expression or a pattern ends. Brackets are single trees, so only a few forms can hide a comma:
//! a closure's parameters, generic arguments and qualified paths.

use proc_macro2::{Delimiter, TokenTree};

use crate::code::{flatten, is_group, is_punct, is_word, starts_with};

/// Keywords that an operand follows, or may follow.
const PREFIXES: [&str; 16] = [
    "async", "become", "break", "const", "continue", "dyn", "fn", "impl", "loop", "move", "mut",
    "return", "static", "try", "unsafe", "yield",
];

pub struct Extent {
    pub length: usize,
    pub end: End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Whole,
    /// Like a statement, at the brace of a leading block, `if`, `match` or loop.
    Block,
    /// After a `.` or a `::`.
    BeforeMember,
    BeforeOperand,
    BeforeBlock,
}

/// The expression at the start of `trees`. With `as_statement`, one that starts like a block ends
/// with that block, as in the arm of a `match`.
pub fn expression(trees: &[TokenTree], as_statement: bool) -> Extent {
    let mut scan = Scan { rest: trees, after_operand: false, in_type: false, bodies: 0 };
    let mut may_end = as_statement && starts_like_block(trees);
    let mut end = End::BeforeOperand;
    while let [first, ..] = scan.rest
        && let Some(next) = scan.step()
    {
        end = next;
        if may_end && scan.bodies == 0 && is_block(first) {
            let has_trailer = ["?", "."].iter().any(|it| starts_with(scan.rest, it));
            if has_trailer && !starts_with(scan.rest, "..") {
                may_end = false;
            } else if !scan.rest.first().is_some_and(|it| is_word(it, "else")) {
                end = End::Block;
                break;
            }
        }
    }
    let end = if scan.bodies > 0 && end == End::Whole { End::BeforeBlock } else { end };
    Extent { length: trees.len() - scan.rest.len(), end }
}

/// Whether the tree is braces, or a `$b:block`.
pub fn is_block(tree: &TokenTree) -> bool {
    matches!(&flatten(tree.clone().into())[..], [only] if is_group(only, Delimiter::Brace))
}

fn starts_like_block(trees: &[TokenTree]) -> bool {
    let is_any = |tree, words: &[&str]| words.iter().any(|word| is_word(tree, word));
    match trees {
        [first, ..] if is_any(first, &["if", "match", "while", "for", "loop", "unsafe"]) => true,
        [first, ..] => is_group(first, Delimiter::Brace),
        [] => false,
    }
}

struct Scan<'a> {
    rest: &'a [TokenTree],
    after_operand: bool,
    /// Whether a `<` after a name opens its arguments.
    in_type: bool,
    /// How many heads, such as `if condition`, wait for their braces.
    bodies: usize,
}

impl Scan<'_> {
    /// Takes one piece, and says how an expression that stopped there would end.
    fn step(&mut self) -> Option<End> {
        match self.rest.first()? {
            TokenTree::Punct(punct) => self.punctuation(punct.as_char()),
            TokenTree::Ident(word) => self.word(&word.to_string()),
            TokenTree::Literal(_) if self.after_operand => None,
            TokenTree::Literal(_) => Some(self.operand(1)),
            tree if is_block(tree) => {
                if self.after_operand {
                    self.bodies = self.bodies.saturating_sub(1);
                    self.in_type = false;
                }
                Some(self.operand(1))
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                match &flatten(group.stream())[..] {
                    _ if self.after_operand => None,
                    [tick, _] if is_punct(tick, '\'') => Some(self.optional(1)),
                    _ => Some(self.operand(1)),
                }
            }
            TokenTree::Group(_) => Some(self.operand(1)),
        }
    }

    fn word(&mut self, word: &str) -> Option<End> {
        let next = self.rest.get(1);
        Some(match word {
            "as" | "else" => {
                self.in_type = word == "as";
                self.operator(1)
            }
            _ if self.after_operand => return None,
            "for" if next.is_some_and(|it| is_punct(it, '<')) => {
                self.operator(1 + angles(&self.rest[1..]))
            }
            "if" | "match" | "while" => {
                self.bodies += 1;
                self.operator(1)
            }
            "for" => {
                self.bodies += 1;
                self.skip_past(|trees| is_word(&trees[1], "in"))
            }
            "let" => self.skip_past(|it| is_punct(&it[1], '=') && !starts_with(it, ".=")),
            "raw" if next.is_some_and(|it| is_word(it, "const") || is_word(it, "mut")) => {
                self.operator(2)
            }
            "extern" => self.operator(1 + usize::from(matches!(next, Some(TokenTree::Literal(_))))),
            "break" | "continue" if self.bodies > 0 && next.is_some_and(is_block) => {
                self.operand(1)
            }
            _ if PREFIXES.contains(&word) => self.optional(1),
            _ if self.in_type && word != "_" && self.opens_arguments() => {
                self.operand(1 + angles(&self.rest[1..]))
            }
            _ => self.operand(1),
        })
    }

    fn opens_arguments(&self) -> bool {
        starts_with(&self.rest[1..], "<") && !starts_with(&self.rest[1..], "<=")
    }

    fn punctuation(&mut self, sign: char) -> Option<End> {
        let rest = self.rest;
        let is = |text| starts_with(rest, text);
        Some(match sign {
            ',' | ';' => return None,
            '=' if is("=>") => return None,
            '#' | '\'' if self.after_operand => return None,
            '#' => self.operator(2),
            '\'' => self.optional(2),
            '?' => self.operand(1),
            '<' if !self.after_operand => self.operand(angles(rest)),
            '|' if !self.after_operand => self.skip_past(|trees| is_punct(&trees[1], '|')),
            '-' if is("->") => {
                // Outside a type, this gives the type of a closure whose body follows.
                self.bodies += usize::from(!self.in_type);
                self.in_type = true;
                self.operator(2)
            }
            '.' if is("..") => {
                self.in_type = false;
                let has_body = rest.get(2).is_some_and(|it| is_group(it, Delimiter::Brace));
                if has_body && self.bodies > 0 { self.operand(2) } else { self.optional(2) }
            }
            '.' => self.member(1),
            ':' if is("::") => self.member(2),
            '!' if self.in_type && !self.after_operand => self.operand(1),
            '!' if !is("!=") => self.operator(1),
            _ => {
                self.in_type &= !self.after_operand;
                self.operator(if is("||") || is("<<") { 2 } else { 1 })
            }
        })
    }

    /// Takes trees up to the second of the first two that pass `is_last`, or else all.
    fn skip_past(&mut self, is_last: impl Fn(&[TokenTree]) -> bool) -> End {
        self.operator(self.rest.windows(2).position(is_last).map_or(usize::MAX, |at| at + 2))
    }

    fn operand(&mut self, count: usize) -> End {
        self.operator(count);
        self.after_operand = true;
        End::Whole
    }

    fn operator(&mut self, count: usize) -> End {
        self.rest = self.rest.get(count..).unwrap_or_default();
        self.after_operand = false;
        End::BeforeOperand
    }

    fn optional(&mut self, count: usize) -> End {
        self.operator(count);
        End::Whole
    }

    fn member(&mut self, count: usize) -> End {
        self.operator(count);
        End::BeforeMember
    }
}

/// How many trees the `<…>` at the start of `trees` has, or all if it does not close. Any other tree is one.
pub fn angles(trees: &[TokenTree]) -> usize {
    let mut depth = 0_usize;
    for (index, tree) in trees.iter().enumerate() {
        if is_punct(tree, '<') {
            depth += 1;
        } else if is_punct(tree, '>') && !starts_with(&trees[index.saturating_sub(1)..], "->") {
            depth = depth.saturating_sub(1);
        }
        if depth == 0 {
            return index + 1;
        }
    }
    trees.len()
}

pub fn is_path(mut trees: &[TokenTree]) -> bool {
    let mut names = 0;
    while let [first, rest @ ..] = trees {
        trees = match first {
            TokenTree::Ident(_) if names == 0 => {
                names += 1;
                rest
            }
            _ if starts_with(trees, "::") => {
                names = 0;
                &trees[2..]
            }
            // Unlike the `<` of a comparison, one in a path closes.
            _ if is_punct(first, '<') => match trees.split_at(angles(trees)) {
                ([.., last], rest) if is_punct(last, '>') => {
                    names = 1;
                    rest
                }
                _ => return false,
            },
            _ => return false,
        };
    }
    names == 1
}

/// The pieces of a pattern or a list of them, between the signs that are outside all `<…>`.
pub fn split(trees: &[TokenTree], sign: char) -> impl Iterator<Item = &[TokenTree]> {
    let mut rest = Some(trees);
    std::iter::from_fn(move || {
        let trees = rest?;
        let length = pattern(trees, |it| is_punct(it, sign));
        rest = trees.get(length + 1..);
        Some(&trees[..length])
    })
}

/// How many trees come before the first that passes `is_end` outside all `<…>`.
pub fn pattern(trees: &[TokenTree], is_end: impl Fn(&TokenTree) -> bool) -> usize {
    let mut length = 0;
    while trees.get(length).is_some_and(|it| !is_end(it)) {
        length += angles(&trees[length..]);
    }
    length
}

/// The expressions of a list, without its commas.
pub fn expressions(mut trees: &[TokenTree]) -> Option<Vec<&[TokenTree]>> {
    let mut all = Vec::new();
    while !trees.is_empty() {
        let (first, rest) = trees.split_at(expression(trees, false).length);
        all.push(first);
        trees = match rest {
            [comma, rest @ ..] if is_punct(comma, ',') => rest,
            [] => rest,
            _ => return None,
        };
    }
    Some(all)
}
