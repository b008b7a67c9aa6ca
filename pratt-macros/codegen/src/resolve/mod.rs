//! From the syntax tree to the model: looks up every name, and checks each rule on its own.

mod alternatives;
mod assignments;
mod brackets;
mod code;
mod division;
mod guard;
mod header;
mod levels;
mod lookahead;
mod modes;
mod names;
mod operands;
mod pattern;
mod reuse;
mod rules;
mod sets;
mod shape;
mod terminals;
mod token_parts;

use syn::Ident;
use syn::ext::IdentExt;

use crate::ast::Duration;
use crate::errors::Errors;
use crate::model::{Attach, EndIf, Grammar, GrammarId, HostSpan, Mark, Model, Recover, Settings};
use crate::{ast, attributes};
use code::{Place, Scanner};
use header::Shared;
use rules::Resolver;
use sets::Sets;
use terminals::Terminals;

/// Restrictions are the bits of a `u32`.
const MAX_RESTRICTIONS: usize = 32;

/// Gives nothing if not even a stub can be emitted.
pub fn resolve(mut input: ast::Input, errors: &mut Errors) -> Option<Model> {
    header::inherit(&mut input);
    drop_repeated(&mut input.grammars, |grammar| &grammar.name, errors);
    reuse::expand(&mut input, errors);
    let Shared { generics, state, token } = header::shared(&input, errors)?;
    drop_repeated(&mut input.restrictions, |it| &it.name, errors);
    if let Some(extra) = input.restrictions.get(MAX_RESTRICTIONS) {
        errors.at(&extra.name, format!("an invocation has {MAX_RESTRICTIONS} restrictions at most; keep the others in the state"));
        input.skipped.extend(input.restrictions.drain(MAX_RESTRICTIONS..).map(|it| it.name));
    }
    let [leading, lasting] = [Duration::Leading, Duration::Lasting].map(|duration| {
        let bits = input.restrictions.iter().enumerate();
        bits.map(|(bit, it)| u32::from(it.duration == duration) << bit).sum::<u32>()
    });
    let restrictions: Vec<_> = input.restrictions.into_iter().map(|it| it.name).collect();

    drop_repeated(&mut input.sets, |it| &it.name, errors);
    let sets = Sets::new(&input.sets, &input.grammars, errors);
    let mut terminals = Terminals::new(&token, input.tokens, sets, &input.skipped, errors);
    for pair in input.brackets {
        terminals.pair(pair, errors);
    }
    let mode_type = input.modes.map(|it| modes::declare(it, &mut terminals, errors));
    let first = input.grammars.iter().position(|it| !it.is_helper);
    let mut grammars: Vec<_> = input
        .grammars
        .iter()
        .enumerate()
        .map(|(id, it)| outline(GrammarId(id), it, first == Some(id), errors))
        .collect();
    let (mut precedences, mut inline) = (Vec::new(), Vec::new());
    for (index, written) in input.grammars.into_iter().enumerate() {
        let mut resolver = Resolver {
            grammars: &grammars,
            grammar: &grammars[index],
            restrictions: &restrictions,
            leading,
            skipped: &input.skipped,
            terminals: &mut terminals,
            precedences: &mut precedences,
            inline: &mut inline,
            errors,
            is_incomplete: false,
            rejected: Vec::new(),
        };
        let rules = resolver.blocks(written.body.blocks);
        let missing = written.body.missing.map(|it| resolver.code(it, Place::Action));
        let count_limit = written.body.count_limit.map(|it| resolver.count_limit(it));
        let attach = written.body.attach.map(|ast::Attach { operands, code }| Attach {
            operands,
            code: resolver.code(code, Place::Action),
        });
        let end = written.body.end.map(|ast::EndIf { condition, unless }| EndIf {
            condition: resolver.code(condition, Place::Guard),
            unless: resolver.terminals.ids(unless, resolver.errors),
        });
        grammars[index].rejected = resolver.rejected;
        let grammar = &mut grammars[index];
        grammar.count_limit = count_limit;
        (grammar.rules, grammar.missing, grammar.attach, grammar.end) =
            (rules, missing, attach, end);
    }
    grammars.append(&mut inline);
    let all_restrictions: u32 = (0..restrictions.len()).map(|bit| 1 << bit).sum();
    brackets::mark(&mut grammars, &mut terminals, all_restrictions & !lasting);
    for grammar in &mut grammars {
        levels::check_constants(&mut grammar.levels, errors);
    }

    let mut scanner = Scanner {
        restrictions: &restrictions,
        terminals: &mut terminals,
        errors,
        place: Place::Item,
    };
    let mut settings = Settings {
        runtime: input.runtime,
        traces: input.traces,
        generics,
        state,
        token,
        error: input.error,
        convert_error: input.convert_error.map(|it| scanner.closure(it)),
        span: input.span.map(|it| HostSpan { ty: it.ty, convert: scanner.closure(it.convert) }),
        recover: input.recover.map(|it| recover(it, &mut scanner)),
        nesting_limit: input.nesting_limit.map(|it| scanner.code(it)),
        height_limit: input.height_limit.map(|it| scanner.code(it)),
        mark: input.mark.map(|it| mark(it, &mut scanner)),
        modes: mode_type,
        restrictions,
        precedences,
        division: None,
    };
    let terminals = terminals.finish();
    settings.division = division::of(&terminals, &grammars, input.trees.is_some());
    let resolved = Model { settings, terminals, grammars };
    names::check(&resolved, &input.skipped, errors);
    Some(resolved)
}

fn recover(written: ast::Recover, scanner: &mut Scanner) -> Recover {
    let report = scanner.code(written.report);
    scanner.place = Place::Stop;
    let conditions = written.conditions.into_iter().map(|it| scanner.code(it)).collect();
    scanner.place = Place::Item;
    let assumptions = written.assumptions.into_iter().map(|ast::Assumption { token, value }| {
        (scanner.terminals.resolve(token, scanner.errors).id, scanner.code(value))
    });
    let assumptions = assumptions.collect();
    let boundaries = scanner.terminals.ids(written.boundaries, scanner.errors);
    let (error, cause) = (written.error, written.cause);
    Recover { error, cause, report, boundaries, conditions, assumptions }
}

fn mark(written: ast::Mark, scanner: &mut Scanner) -> Mark {
    Mark {
        ty: written.ty,
        value: scanner.code(written.value),
        precede: written.precede.map(|it| scanner.closure(it)),
        abandon: written.abandon.map(|it| scanner.closure(it)),
    }
}

fn drop_repeated<T>(items: &mut Vec<T>, name_of: fn(&T) -> &Ident, errors: &mut Errors) {
    let mut seen = Vec::new();
    items.retain(|item| {
        let name = name_of(item);
        let is_new = !seen.contains(name);
        if is_new {
            seen.push(name.clone());
        } else {
            errors.at(name, format!("`{name}` is declared twice; rename one"));
        }
        is_new
    });
}

/// A grammar without its rules, which need the levels of all grammars.
fn outline(id: GrammarId, written: &ast::Grammar, is_first: bool, errors: &mut Errors) -> Grammar {
    let levels = levels::collect(&written.body.blocks, errors);
    let mut grammar = Grammar {
        id,
        docs: Vec::new(),
        lints: Vec::new(),
        visibility: header::generated(&written.visibility),
        is_helper: written.is_helper,
        name: written.name.clone(),
        instance: written.instance.as_ref().map(|it| it.title.clone()),
        is_inline: false,
        label: (!written.is_helper).then(|| default_label(&written.name, is_first)),
        output: written.output.clone(),
        levels,
        apart: Vec::new(),
        rules: Vec::new(),
        rejected: Vec::new(),
        missing: None,
        attach: None,
        count_limit: None,
        end: None,
        damaged: written.body.lost_block,
    };
    grammar.apart = levels::apart(&grammar, &written.body.apart, errors);
    for attribute in &written.attributes {
        if attribute.path().is_ident("doc") {
            grammar.docs.push(attribute.clone());
        } else if ["allow", "warn", "deny"].iter().any(|it| attribute.path().is_ident(it)) {
            grammar.lints.push(attribute.clone());
        } else if attribute.path().is_ident("label") {
            match attributes::label(attribute) {
                Ok(label) => grammar.label = Some(label),
                Err(error) => errors.push(error),
            }
        } else {
            errors.at(attribute, "a grammar takes doc comments, `#[label]`, `#[cfg]`, `#[allow]`, `#[warn]` and `#[deny]`; remove this");
        }
    }
    let is_atom =
        |block: &ast::Block| block.fixity == ast::Fixity::Atom && !block.entries.is_empty();
    if !written.body.damaged && !written.body.blocks.iter().any(is_atom) {
        let (name, at) = (grammar.title(), &grammar.name);
        errors.at(at, if grammar.is_helper {
            format!("`{name}` has no rule; add one such as `Num(n) => n`")
        } else {
            format!("`{name}` has no atom, so no expression can end; add a block such as `atom {{ Num(n) => n }}`")
        });
    }
    grammar
}

/// What messages call a grammar: `TypePattern` is "a type pattern".
fn default_label(name: &Ident, is_first: bool) -> String {
    if is_first {
        return "an expression".to_owned();
    }
    let letters: Vec<_> = name.unraw().to_string().chars().collect();
    let mut spaced = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let is_lower = |index: usize| letters.get(index).is_some_and(|it| it.is_lowercase());
        if letter.is_uppercase() && (is_lower(index.wrapping_sub(1)) || is_lower(index + 1)) {
            spaced.push('_');
        }
        spaced.push(letter);
    }
    let word = |word: &str| match word {
        "Expr" => "expression".to_owned(),
        "Pat" => "pattern".to_owned(),
        "Stmt" => "statement".to_owned(),
        "Ty" => "type".to_owned(),
        _ if word.contains(char::is_lowercase) => word.to_lowercase(),
        _ => word.to_owned(),
    };
    let words: Vec<_> = spaced.split('_').filter(|it| !it.is_empty()).map(word).collect();
    let text = words.join(" ");
    // Capitals are read by their names, and the `u` of `unit` or `user` is no vowel.
    let is_vowel = text.starts_with(|it| "aeiouAEFHILMNORSX".contains(it))
        && !["uni", "una", "us", "ur", "eu"].iter().any(|it| text.starts_with(it));
    format!("{} {text}", if is_vowel { "an" } else { "a" })
}
