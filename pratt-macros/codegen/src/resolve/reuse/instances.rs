//! Makes an ordinary helper for each list of arguments that a helper with parameters is given.

use quote::format_ident;
use syn::{GenericParam, Ident, Type, Visibility};

use super::substitute::{self, Binding};
use super::walk::{each_target, qualify};
use crate::ast::{Argument, Grammar, Input, Instance, Target};
use crate::code::{self, is_capitalised};
use crate::errors::{self, Errors};

/// A helper that wraps its own argument, as in `List<List<Item>>`, would ask for endless instances.
const MAX_DEPTH: usize = 8;
const MAX_INSTANCES: usize = 1000;

/// A helper with parameters.
struct Template {
    parameters: Vec<Ident>,
    helper: Grammar,
}

struct Expander<'a> {
    templates: &'a [Template],
    grammars: &'a mut Vec<Grammar>,
    token: &'a Type,
    /// Rules that use one of these names are left out in silence.
    skipped: &'a mut Vec<Ident>,
    errors: &'a mut Errors,
}

pub fn expand(input: &mut Input, first: &Grammar, errors: &mut Errors) {
    let Some(token) = &first.token else { return };
    let mut templates = Vec::new();
    for mut grammar in std::mem::take(&mut input.grammars) {
        let parameters = take_parameters(&mut grammar, first, errors);
        if parameters.is_empty() {
            input.grammars.push(grammar);
        } else {
            templates.push(Template { parameters, helper: grammar });
        }
    }
    let Input { grammars, skipped, .. } = input;
    let mut expander = Expander { templates: &templates, grammars, token, skipped, errors };
    // Instances are added at the end, and may ask for more.
    let mut next = 0;
    while let Some(grammar) = expander.grammars.get_mut(next) {
        let home = if grammar.is_helper { &first.name } else { &grammar.name }.clone();
        let mut blocks = std::mem::take(&mut grammar.body.blocks);
        for entry in blocks.iter_mut().flat_map(|block| &mut block.entries) {
            each_target(entry, &mut |target| expander.instantiate(target, &home));
        }
        expander.grammars[next].body.blocks = blocks;
        next += 1;
    }
}

/// Those of a helper's generics that do not repeat the first grammar's.
fn take_parameters(helper: &mut Grammar, first: &Grammar, errors: &mut Errors) -> Vec<Ident> {
    let mut parameters = Vec::new();
    if !helper.is_helper {
        return parameters;
    }
    let is_shared = |name: &Ident| first.generics.type_params().any(|it| it.ident == *name);
    for parameter in std::mem::take(&mut helper.generics.params) {
        match parameter {
            GenericParam::Type(own) if own.bounds.is_empty() && !is_shared(&own.ident) => {
                if parameters.contains(&own.ident) || !is_capitalised(&own.ident) {
                    errors.at(
                        &own,
                        "each parameter has a capitalised name of its own; rename this one",
                    );
                }
                parameters.push(own.ident);
            }
            shared => helper.generics.params.push(shared),
        }
    }
    if !parameters.is_empty() && !matches!(helper.visibility, Visibility::Inherited) {
        let name = &helper.name;
        errors.at(&helper.visibility, format!("a helper with parameters has no functions to call; remove this, and write `pub helper Name -> Output {{ ..{name}<…> }}` for those"));
    }
    parameters
}

impl Expander<'_> {
    /// Replaces `List<Item>` with the name of its instance.
    fn instantiate(&mut self, target: &mut Target, home: &Ident) {
        let arguments = std::mem::take(&mut target.arguments);
        let Some(name) = target.path.first_mut() else { return };
        let instance = match self.templates.iter().find(|it| it.helper.name == *name) {
            Some(template) => self.instance(template, arguments, home),
            None if arguments.is_empty() || self.skipped.contains(name) => return,
            None => Err(format!(
                "`{name}` is no helper with parameters; remove the arguments, or declare `helper {name}<Item>`, with a name that is not among the first grammar's generics"
            )),
        };
        let span = name.span();
        *name = instance.unwrap_or_else(|message| {
            self.errors.at(&*name, message);
            let lost = format_ident!("Lost__");
            self.skipped.push(lost.clone());
            lost
        });
        name.set_span(span);
    }

    fn instance(
        &mut self,
        template: &Template,
        mut arguments: Vec<Argument>,
        home: &Ident,
    ) -> Result<Ident, String> {
        let Template { parameters, helper } = template;
        let name = &helper.name;
        if arguments.len() != parameters.len() {
            let parameters = errors::list(parameters);
            return Err(format!(
                "`{name}` takes an argument for each of its parameters, {parameters}; write them in `{name}<…>`"
            ));
        }
        for target in arguments.iter_mut().filter_map(|it| it.operand.as_mut()) {
            self.instantiate(target, home);
            qualify(target, home, self.grammars);
        }
        let titles: Vec<_> = arguments.iter().map(|it| self.title(it)).collect();
        let title = format!("{name}<{}>", titles.join(", "));
        let mut instances = self.grammars.iter().filter_map(|it| Some((it, it.instance.as_ref()?)));
        let count = instances.clone().count();
        if let Some((known, _)) = instances.find(|(_, it)| it.title == title) {
            return Ok(known.name.clone());
        }
        let inner = arguments.iter().filter_map(|it| self.grammar_of(it)?.instance.as_ref());
        let depth = 1 + inner.map(|it| it.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH || count == MAX_INSTANCES {
            return Err(format!(
                "arguments nest {MAX_DEPTH} deep at most, and make {MAX_INSTANCES} helpers at most; where `{name}` leads back to itself, pass its parameters on unchanged"
            ));
        }
        let bind = |(parameter, argument): (&Ident, Argument)| {
            let ty = self.grammar_of(&argument).map_or(self.token, |it| &it.output).clone();
            Binding { parameter: parameter.clone(), argument, ty }
        };
        let bindings: Vec<_> = parameters.iter().zip(arguments).map(bind).collect();
        let name = format_ident!("{name}Instance{count}", span = name.span());
        let instance = Some(Instance { title, depth });
        let mut helper = Grammar { name: name.clone(), instance, ..helper.clone() };
        substitute::apply(&bindings, &mut helper, self.errors);
        self.grammars.push(helper);
        Ok(name)
    }

    fn grammar_of(&self, argument: &Argument) -> Option<&Grammar> {
        let name = argument.operand.as_ref()?.path.first()?;
        self.grammars.iter().find(|it| it.name == *name)
    }

    /// Equal for arguments that mean the same.
    fn title(&self, argument: &Argument) -> String {
        match (self.grammar_of(argument), &argument.operand, &argument.tokens) {
            (Some(grammar), Some(target), _) => {
                let levels = target.path[1..].iter().map(|level| format!("::{level}"));
                levels.fold(grammar.title(), |title, level| title + &level)
            }
            (.., Some(tokens)) => tokens.iter().map(code::show).collect::<Vec<_>>().join(" | "),
            _ => code::show(&argument.written),
        }
    }
}
