//! Bytecode as text.

use std::fmt::{self, Display, Formatter};

use super::instruction::Field;
use super::{Capture, Constant, Function, Input, Program};

impl Program {
    /// A listing with each instruction's position, its line in `source`, and its fields.
    #[must_use]
    pub fn disassemble(&self, source: &str) -> impl Display {
        Listing { program: self, line_ends: source.match_indices('\n').map(|(at, _)| at).collect() }
    }
}

struct Listing<'a> {
    program: &'a Program,
    line_ends: Vec<usize>,
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("script")?;
        self.function(f, &self.program.script)?;
        for (index, function) in self.program.functions.iter().enumerate() {
            let name = function.name.as_deref().unwrap_or("func");
            write!(f, "\nf{index} {name}/{}", function.parameters)?;
            self.function(f, function)?;
        }
        Ok(())
    }
}

impl Listing<'_> {
    fn function(&self, f: &mut Formatter<'_>, function: &Function) -> fmt::Result {
        for (index, capture) in function.captures.iter().enumerate() {
            match capture {
                Capture::Register(register) => write!(f, ", u{index} = outer r{register}")?,
                Capture::Upvalue(upvalue) => write!(f, ", u{index} = outer u{upvalue}")?,
            }
        }
        writeln!(f, ":")?;
        for (at, (instruction, span)) in function.code.iter().zip(&function.spans).enumerate() {
            let line = self.line_ends.partition_point(|&end| end < span.start) + 1;
            let op = instruction.op();
            let fields: Vec<_> = op.fields().iter().map(|&it| field(function, at, it)).collect();
            let text = format!("{:<13}{}", format!("{op:?}"), fields.join(" "));
            writeln!(f, "{at:04}  line {line:<3} {}", text.trim_end())?;
        }
        Ok(())
    }
}

fn field(function: &Function, at: usize, field: Field) -> String {
    let instruction = function.code[at];
    let index = || instruction.index(&function.code[at + 1..]);
    let input = |input| match input {
        Input::Register(register) => format!("r{register}"),
        Input::Constant(index) => literal(&function.constants[usize::from(index)]),
    };
    match field {
        Field::A => format!("r{}", instruction.a()),
        Field::B => input(instruction.b()),
        Field::C => input(instruction.c()),
        Field::UpvalueA => format!("u{}", instruction.a()),
        Field::Count => format!("({})", index()),
        Field::UpvalueIndex => format!("u{}", index()),
        Field::ConstantIndex => literal(&function.constants[index()]),
        Field::FunctionIndex => format!("f{}", index()),
        Field::Offset => format!("-> {:04}", instruction.target(at + 1)),
    }
}

fn literal(constant: &Constant) -> String {
    match constant {
        Constant::Null => "null".into(),
        Constant::Bool(truth) => truth.to_string(),
        Constant::Number(number) => number.to_string(),
        Constant::String(text) => format!("{text:?}"),
    }
}
