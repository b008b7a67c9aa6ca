//! The instruction set and its 32-bit encoding.
//!
//! ```text
//! | op: 6 | A: 8 | B: 9 | C: 9 |
//! | op: 6 | A: 8 |  index: 18  |
//! | op: 6 |      long: 26      |
//! ```

pub type Register = u8;

/// What a B or C field reads: a register, or one of the function's first 256 constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Register(Register),
    Constant(u8),
}

/// How an instruction uses a field.
#[derive(Clone, Copy)]
pub enum Field {
    /// A register.
    A,
    /// An [`Input`].
    B,
    /// An [`Input`].
    C,
    /// An upvalue, in A.
    UpvalueA,
    /// A number of arguments, in the index.
    Count,
    UpvalueIndex,
    ConstantIndex,
    FunctionIndex,
    /// A distance from the next instruction, in the long field.
    Offset,
}

macro_rules! instruction_set {
    ($($(#[$doc:meta])* $op:ident($($field:ident),*),)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op {
            $($(#[$doc])* $op,)*
        }

        impl Op {
            const ALL: &[Self] = &[$(Self::$op),*];

            pub fn fields(self) -> &'static [Field] {
                match self {
                    $(Self::$op => &[$(Field::$field),*],)*
                }
            }
        }
    };
}

instruction_set! {
    /// `A = B`
    Move(A, B),
    /// `A = constant`, for one that B cannot reach.
    Load(A, ConstantIndex),
    /// Declares the global named B, with the value C.
    DefineGlobal(B, C),
    /// `A = globals[B]`
    GetGlobal(A, B),
    /// `globals[B] = C`
    SetGlobal(B, C),
    /// `A = upvalue`
    GetUpvalue(A, UpvalueIndex),
    /// `upvalue = B`
    SetUpvalue(UpvalueA, B),
    /// `A = B[C]`
    GetElement(A, B, C),
    /// `A[B] = C`
    SetElement(A, B, C),
    /// `A = []`
    NewList(A),
    /// Adds B to the list A.
    Append(A, B),
    /// `A = {}`
    NewMap(A),

    Add(A, B, C),
    Subtract(A, B, C),
    Multiply(A, B, C),
    Divide(A, B, C),
    Remainder(A, B, C),
    Equal(A, B, C),
    NotEqual(A, B, C),
    Less(A, B, C),
    Greater(A, B, C),
    LessEqual(A, B, C),
    GreaterEqual(A, B, C),
    Negate(A, B),
    Not(A, B),
    Increment(A, B),
    Decrement(A, B),

    Jump(Offset),
    /// Skips the jump that follows if B is truthy.
    Test(B),
    /// Skips the jump that follows if B is truthy, else `A = B`.
    And(A, B),
    /// Skips the jump that follows if B is falsy, else `A = B`.
    Or(A, B),

    /// `A =` a new closure of the function.
    Closure(A, FunctionIndex),
    /// Moves the captured variables in A and above to the heap.
    Close(A),
    /// `A = A(A + 2, …)`, with null as `this`.
    Call(A, Count),
    /// `A = B[C]`, and the register after A gets B.
    GetMethod(A, B, C),
    /// `A = A(A + 2, …)`, with the register after A as `this`.
    CallMethod(A, Count),
    Return(B),
    /// `A =` the globals of the file at the path B.
    Import(A, B),
    Print(B),
    /// Holds, in its long field, an index that is too large for the instruction before it.
    Extra(),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction(u32);

const OP_SHIFT: u32 = 26;
const A_SHIFT: u32 = 18;
const B_SHIFT: u32 = 9;
const CONSTANT_BIT: u32 = 1 << 8;
/// All ones in the index field say that an [`Op::Extra`] follows.
const INDEX_MASK: u32 = (1 << A_SHIFT) - 1;
const LONG_MASK: u32 = (1 << OP_SHIFT) - 1;

impl Instruction {
    /// The most instructions that a jump can cross. Adding it makes every offset unsigned.
    pub const LONGEST_JUMP: usize = (LONG_MASK / 2) as usize;

    pub fn new(op: Op) -> Self {
        Self((op as u32) << OP_SHIFT)
    }

    pub fn with_a(self, a: u8) -> Self {
        Self(self.0 | u32::from(a) << A_SHIFT)
    }

    pub fn with_b(self, b: impl Into<Input>) -> Self {
        Self(self.0 | b.into().encode() << B_SHIFT)
    }

    pub fn with_c(self, c: impl Into<Input>) -> Self {
        Self(self.0 | c.into().encode())
    }

    /// The one or two words that hold `index`, unless it is too large for both.
    pub fn with_index(self, index: usize) -> Option<impl Iterator<Item = Self>> {
        let index = u32::try_from(index).ok().filter(|&index| index <= LONG_MASK)?;
        let extra = (index >= INDEX_MASK).then_some(Self(Self::new(Op::Extra).0 | index));
        Some([Self(self.0 | index.min(INDEX_MASK))].into_iter().chain(extra))
    }

    /// A jump that stands at `from`, unless `to` is too far.
    pub fn jump(from: usize, to: usize) -> Option<Self> {
        let long = u32::try_from((to + Self::LONGEST_JUMP).checked_sub(from + 1)?).ok()?;
        (long < LONG_MASK).then_some(Self(Self::new(Op::Jump).0 | long))
    }

    pub fn op(self) -> Op {
        Op::ALL[(self.0 >> OP_SHIFT) as usize]
    }

    pub fn a(self) -> u8 {
        low_byte(self.0 >> A_SHIFT)
    }

    pub fn b(self) -> Input {
        Input::decode(self.0 >> B_SHIFT)
    }

    pub fn c(self) -> Input {
        Input::decode(self.0)
    }

    /// The index, given the code after this instruction.
    pub fn index(self, following: &[Self]) -> usize {
        match self.0 & INDEX_MASK {
            INDEX_MASK => following[0].long(),
            index => index as usize,
        }
    }

    /// Where this jump leads, given the position after it.
    pub fn target(self, next: usize) -> usize {
        next + self.long() - Self::LONGEST_JUMP
    }

    fn long(self) -> usize {
        (self.0 & LONG_MASK) as usize
    }
}

impl Input {
    fn encode(self) -> u32 {
        match self {
            Self::Register(register) => register.into(),
            Self::Constant(index) => u32::from(index) | CONSTANT_BIT,
        }
    }

    fn decode(bits: u32) -> Self {
        let index = low_byte(bits);
        if bits & CONSTANT_BIT == 0 { Self::Register(index) } else { Self::Constant(index) }
    }
}

fn low_byte(bits: u32) -> u8 {
    bits.to_le_bytes()[0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_index_takes_a_second_word_only_when_it_must() {
        for (index, length) in [(0, 1), (262_142, 1), (262_143, 2), ((1 << 26) - 1, 2)] {
            let load = Instruction::new(Op::Load).with_a(255);
            let words: Vec<_> = load.with_index(index).unwrap().collect();
            assert_eq!((words[0].op(), words[0].a(), words.len()), (Op::Load, 255, length));
            assert_eq!(words[0].index(&words[1..]), index);
        }
        assert!(Instruction::new(Op::Load).with_index(1 << 26).is_none());
    }

    #[test]
    fn a_jump_reaches_its_limit_both_ways_and_no_further() {
        let far = Instruction::LONGEST_JUMP;
        for (from, to) in [(0, 1), (7, 0), (0, far + 1), (far - 1, 0)] {
            let jump = Instruction::jump(from, to).unwrap();
            assert_eq!((jump.op(), jump.target(from + 1)), (Op::Jump, to));
        }
        assert_eq!([Instruction::jump(0, far + 2), Instruction::jump(far, 0)], [None, None]);
    }
}
