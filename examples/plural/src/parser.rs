// @generated from src/grammar.rs. Edit that file, and then run:
//     pratt generate src/grammar.rs --output <this file>

//! The part of C that gettext allows in a plural rule.

::pratt_core::__check_version!("0.1.0");

#[allow(unused_imports)]
#[rustfmt::skip]
use pratt_core::{Token};

#[rustfmt::skip]
#[derive(Clone, Copy)]
pub enum Tok {
    Number(u64),
    N,
    Question,
    Colon,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Not,
    Open,
    Close,
}

#[rustfmt::skip]
::pratt_core::__generated! {
    version "0.1.0", implements [] [Tok];

    #[automatically_derived]
    #[allow(unused_qualifications, clippy::all, clippy::pedantic, clippy::restriction)]
    impl ::pratt_core::Token for Tok {
        const __KINDS: &'static [::pratt_core::__private::Kind] = {
            const __ALL: &[::pratt_core::__private::Kind] = &[
                ::pratt_core::__private::Kind {
                    spellings: &[],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Label("a number"),
                    index: ::pratt_core::__private::Some(
                        &::pratt_core::__private::Index {
                            variants: &[
                                ("N", 1usize),
                                ("Or", 4usize),
                                ("And", 5usize),
                                ("Not", 17usize),
                                ("Less", 8usize),
                                ("Open", 18usize),
                                ("Plus", 12usize),
                                ("Star", 14usize),
                                ("Close", 19usize),
                                ("Colon", 3usize),
                                ("Equal", 6usize),
                                ("Minus", 13usize),
                                ("Slash", 15usize),
                                ("AtMost", 9usize),
                                ("Number", 0usize),
                                ("AtLeast", 11usize),
                                ("Greater", 10usize),
                                ("Percent", 16usize),
                                ("NotEqual", 7usize),
                                ("Question", 2usize),
                            ],
                            spellings: &[
                                ("!", 17usize),
                                ("%", 16usize),
                                ("(", 18usize),
                                (")", 19usize),
                                ("*", 14usize),
                                ("+", 12usize),
                                ("-", 13usize),
                                ("/", 15usize),
                                (":", 3usize),
                                ("<", 8usize),
                                (">", 10usize),
                                ("?", 2usize),
                                ("n", 1usize),
                                ("!=", 7usize),
                                ("&&", 5usize),
                                ("<=", 9usize),
                                ("==", 6usize),
                                (">=", 11usize),
                                ("||", 4usize),
                            ],
                        },
                    ),
                },
                ::pratt_core::__private::Kind {
                    spellings: &["n"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("n"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["?"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("?"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &[":"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling(":"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["||"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("||"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["&&"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("&&"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["=="],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("=="),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["!="],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("!="),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["<"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("<"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["<="],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("<="),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &[">"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling(">"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &[">="],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling(">="),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["+"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("+"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["-"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("-"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["*"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("*"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["/"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("/"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["%"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("%"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["!"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("!"),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &["("],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling("("),
                    index: ::pratt_core::__private::None,
                },
                ::pratt_core::__private::Kind {
                    spellings: &[")"],
                    ambiguous: false,
                    may_read_on: false,
                    symbol: ::pratt_core::Symbol::Spelling(")"),
                    index: ::pratt_core::__private::None,
                },
            ];
            __ALL
        };
        #[inline]
        fn __kind(&self) -> ::pratt_core::__private::usize {
            match *self {
                Self::Number { .. } => 0usize,
                Self::N { .. } => 1usize,
                Self::Question { .. } => 2usize,
                Self::Colon { .. } => 3usize,
                Self::Or { .. } => 4usize,
                Self::And { .. } => 5usize,
                Self::Equal { .. } => 6usize,
                Self::NotEqual { .. } => 7usize,
                Self::Less { .. } => 8usize,
                Self::AtMost { .. } => 9usize,
                Self::Greater { .. } => 10usize,
                Self::AtLeast { .. } => 11usize,
                Self::Plus { .. } => 12usize,
                Self::Minus { .. } => 13usize,
                Self::Star { .. } => 14usize,
                Self::Slash { .. } => 15usize,
                Self::Percent { .. } => 16usize,
                Self::Not { .. } => 17usize,
                Self::Open { .. } => 18usize,
                Self::Close { .. } => 19usize,
            }
        }
    }
}

/// A number, or `None` after a division by zero.
type Value = Option<u64>;

#[rustfmt::skip]
::pratt_core::__generated! {
    version "0.1.0", checked in self, declares [pub Rule];

    /// The parser for an expression.
    ///
    /// # Operators
    ///
    /// From loosest to tightest.
    ///
    /// | Level | Fixity | Associativity | Rules |
    /// | --- | --- | --- | --- |
    /// | `choice` | infix | right | c `?` a `:` b |
    /// | `or` | infix | left | a `\|\|` b |
    /// | `and` | infix | left | a `&&` b |
    /// | `equality` | infix | left | a (`==` \| `!=`) b |
    /// | `comparison` | infix | left | a (`<` \| `<=` \| `>` \| `>=`) b |
    /// | `sum` | infix | left | a (`+` \| `-`) b |
    /// | `product` | infix | left | a (`*` \| `/` \| `%`) b |
    /// | `not` | prefix |  | `!` a |
    /// | `atom` |  |  | *Number*, `n`, `(` e `)` |
    #[derive(
        ::pratt_core::__private::Clone,
        ::pratt_core::__private::Copy,
        ::pratt_core::__private::Debug
    )]
    #[allow(dead_code, unreachable_pub, clippy::pedantic, clippy::restriction)]
    pub struct Rule;

    #[allow(clippy::complexity, clippy::nursery, clippy::pedantic, clippy::style)]
    #[allow(
        dead_code,
        irrefutable_let_patterns,
        let_underscore_drop,
        non_snake_case,
        single_use_lifetimes,
        unreachable_pub,
        unused_braces,
        unused_extern_crates,
        unused_imports,
        unused_lifetimes,
        unused_parens,
        unused_qualifications,
        unused_results,
        clippy::all,
        clippy::restriction
    )]
    const _: () = {
        use ::pratt_core::__private as __rt;
        use ::pratt_core::__private::{NotDerived as _, Recovery as _};
        impl Rule {
            /// Parses all of the tokens.
            #[inline]
            pub fn parse(
                __tokens: impl __rt::IntoIterator<Item = impl __rt::Lexeme<Tok>>,
                __state: &u64,
            ) -> __rt::Result<Value, __rt::Error> {
                __Parser::<
                    _,
                >::all_Rule(
                    &mut __rt::Onward::<Tok, _>::new(__tokens).with_state(__state),
                )
            }
            /// Parses the rest of the cursor's tokens.
            #[inline]
            pub fn parse_all(
                __cursor: &mut (impl __rt::Cursor<Token = Tok> + __rt::Borrow<u64>),
            ) -> __rt::Result<Value, __rt::Error> {
                __rt::divided(
                    __cursor,
                    __rt::Division {
                        splits_arrow: true,
                        unwraps_fragments: false,
                    },
                    |__cursor| __Parser::<_>::all_Rule(__cursor),
                )
            }
            /// Parses as far as it can, and stops before the first token that it cannot use.
            #[inline]
            pub fn parse_next(
                __cursor: &mut (impl __rt::Cursor<Token = Tok> + __rt::Borrow<u64>),
            ) -> __rt::Result<Value, __rt::Error> {
                __rt::divided(
                    __cursor,
                    __rt::Division {
                        splits_arrow: true,
                        unwraps_fragments: false,
                    },
                    |__cursor| __Parser::<_>::next_Rule(__cursor, 4u32, 0),
                )
            }
            /// Like `parse_next`, with only the operators of a level or tighter, or under restrictions.
            #[inline]
            pub fn parse_at(
                __cursor: &mut (impl __rt::Cursor<Token = Tok> + __rt::Borrow<u64>),
                __entry: impl __rt::Into<__rt::Entry<Self>>,
            ) -> __rt::Result<Value, __rt::Error> {
                let __entry = __rt::Into::into(__entry);
                __rt::divided(
                    __cursor,
                    __rt::Division {
                        splits_arrow: true,
                        unwraps_fragments: false,
                    },
                    |__cursor| __Parser::<
                        _,
                    >::next_Rule(
                        __cursor,
                        __rt::entry_minimum(__entry, 4u32),
                        __rt::entry_restrictions(__entry, 0u32),
                    ),
                )
            }
            /// Whether `parse_next` can start at the cursor's next token.
            #[inline]
            pub fn can_start(
                __cursor: &mut (impl __rt::Cursor<Token = Tok> + __rt::Borrow<u64>),
            ) -> __rt::bool {
                __rt::divided(
                    __cursor,
                    __rt::Division {
                        splits_arrow: true,
                        unwraps_fragments: false,
                    },
                    |__cursor| __Parser::<_>::can_start_Rule(__cursor),
                )
            }
            /// Like `parse_at`, from a left operand that the caller has parsed.
            #[inline]
            pub fn parse_after(
                __cursor: &mut (impl __rt::Cursor<Token = Tok> + __rt::Borrow<u64>),
                __left: Value,
                __entry: impl __rt::Into<__rt::Entry<Self>>,
            ) -> __rt::Result<Value, __rt::Error> {
                let __entry = __rt::Into::into(__entry);
                __rt::divided(
                    __cursor,
                    __rt::Division {
                        splits_arrow: true,
                        unwraps_fragments: false,
                    },
                    |__cursor| __Parser::<
                        _,
                    >::after_Rule(
                        __cursor,
                        __left,
                        __rt::start(__cursor),
                        __rt::None,
                        __rt::entry_minimum(__entry, 4u32),
                        __rt::entry_restrictions(__entry, 0u32),
                    ),
                )
            }
            /// The error for hand-written code that expected one of these at the cursor.
            pub fn unexpected(
                __cursor: &(impl __rt::Cursor<Token = Tok> + __rt::Borrow<u64>),
                __expected: &'static [__rt::Symbol],
            ) -> __rt::Error {
                let __found = __Parser::<_>::describe(__cursor);
                __rt::unexpected(__cursor, __found, __expected)
            }
            /// The level `choice`.
            pub const CHOICE: __rt::LevelId<Self> = __rt::level_id(
                0usize,
                __rt::Powers {
                    own: 4u32,
                    tighter: 6u32,
                    stride: 0u32,
                },
            );
            /// The level `or`.
            pub const OR: __rt::LevelId<Self> = __rt::level_id(
                1usize,
                __rt::Powers {
                    own: 8u32,
                    tighter: 10u32,
                    stride: 0u32,
                },
            );
            /// The level `and`.
            pub const AND: __rt::LevelId<Self> = __rt::level_id(
                2usize,
                __rt::Powers {
                    own: 12u32,
                    tighter: 14u32,
                    stride: 0u32,
                },
            );
            /// The level `equality`.
            pub const EQUALITY: __rt::LevelId<Self> = __rt::level_id(
                3usize,
                __rt::Powers {
                    own: 16u32,
                    tighter: 18u32,
                    stride: 0u32,
                },
            );
            /// The level `comparison`.
            pub const COMPARISON: __rt::LevelId<Self> = __rt::level_id(
                4usize,
                __rt::Powers {
                    own: 20u32,
                    tighter: 22u32,
                    stride: 0u32,
                },
            );
            /// The level `sum`.
            pub const SUM: __rt::LevelId<Self> = __rt::level_id(
                5usize,
                __rt::Powers {
                    own: 24u32,
                    tighter: 26u32,
                    stride: 0u32,
                },
            );
            /// The level `product`.
            pub const PRODUCT: __rt::LevelId<Self> = __rt::level_id(
                6usize,
                __rt::Powers {
                    own: 28u32,
                    tighter: 30u32,
                    stride: 0u32,
                },
            );
            /// The level `not`.
            pub const NOT: __rt::LevelId<Self> = __rt::level_id(
                7usize,
                __rt::Powers {
                    own: 32u32,
                    tighter: 34u32,
                    stride: 0u32,
                },
            );
            /// The level of atoms, which admits no operator.
            pub const ATOM: __rt::LevelId<Self> = __rt::level_id(
                8usize,
                __rt::Powers {
                    own: 36u32,
                    tighter: 38u32,
                    stride: 0u32,
                },
            );
            /// The levels and rules, as data and for the printer.
            pub const TABLE: __rt::table::Table<Self> = {
                use __rt::table as __t;
                __t::of(
                    &__t::Invocation {
                        grammars: &[
                            __t::Grammar {
                                markdown: "| Level | Fixity | Associativity | Rules |\n| --- | --- | --- | --- |\n| `choice` | infix | right | c `?` a `:` b |\n| `or` | infix | left | a `\\|\\|` b |\n| `and` | infix | left | a `&&` b |\n| `equality` | infix | left | a (`==` \\| `!=`) b |\n| `comparison` | infix | left | a (`<` \\| `<=` \\| `>` \\| `>=`) b |\n| `sum` | infix | left | a (`+` \\| `-`) b |\n| `product` | infix | left | a (`*` \\| `/` \\| `%`) b |\n| `not` | prefix |  | `!` a |\n| `atom` |  |  | *Number*, `n`, `(` e `)` |\n",
                                label: __rt::Some("an expression"),
                                levels: &[
                                    __t::Level {
                                        name: "choice",
                                        powers: __rt::Powers {
                                            own: 4u32,
                                            tighter: 6u32,
                                            stride: 0u32,
                                        },
                                        last_power: 4,
                                        right: 4,
                                        associativity: __rt::Some(__t::Associativity::Right),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 1..6,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "or",
                                        powers: __rt::Powers {
                                            own: 8u32,
                                            tighter: 10u32,
                                            stride: 0u32,
                                        },
                                        last_power: 8,
                                        right: 10,
                                        associativity: __rt::Some(__t::Associativity::Left),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 6..9,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "and",
                                        powers: __rt::Powers {
                                            own: 12u32,
                                            tighter: 14u32,
                                            stride: 0u32,
                                        },
                                        last_power: 12,
                                        right: 14,
                                        associativity: __rt::Some(__t::Associativity::Left),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 9..12,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "equality",
                                        powers: __rt::Powers {
                                            own: 16u32,
                                            tighter: 18u32,
                                            stride: 0u32,
                                        },
                                        last_power: 16,
                                        right: 18,
                                        associativity: __rt::Some(__t::Associativity::Left),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 12..15,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "comparison",
                                        powers: __rt::Powers {
                                            own: 20u32,
                                            tighter: 22u32,
                                            stride: 0u32,
                                        },
                                        last_power: 20,
                                        right: 22,
                                        associativity: __rt::Some(__t::Associativity::Left),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 15..18,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "sum",
                                        powers: __rt::Powers {
                                            own: 24u32,
                                            tighter: 26u32,
                                            stride: 0u32,
                                        },
                                        last_power: 24,
                                        right: 26,
                                        associativity: __rt::Some(__t::Associativity::Left),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 18..21,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "product",
                                        powers: __rt::Powers {
                                            own: 28u32,
                                            tighter: 30u32,
                                            stride: 0u32,
                                        },
                                        last_power: 28,
                                        right: 30,
                                        associativity: __rt::Some(__t::Associativity::Left),
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Infix,
                                                steps: 21..24,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "not",
                                        powers: __rt::Powers {
                                            own: 32u32,
                                            tighter: 34u32,
                                            stride: 0u32,
                                        },
                                        last_power: 32,
                                        right: 34,
                                        rules: &[
                                            __t::Rule {
                                                fixity: __t::Fixity::Prefix,
                                                steps: 24..27,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                    __t::Level {
                                        name: "atom",
                                        powers: __rt::Powers {
                                            own: 36u32,
                                            tighter: 38u32,
                                            stride: 0u32,
                                        },
                                        rules: &[
                                            __t::Rule {
                                                steps: 27..29,
                                                ..__t::RULE
                                            },
                                            __t::Rule {
                                                steps: 29..31,
                                                ..__t::RULE
                                            },
                                            __t::Rule {
                                                steps: 31..35,
                                                ..__t::RULE
                                            },
                                        ],
                                        ..__t::LEVEL
                                    },
                                ],
                                operand: 43,
                                operator: 42,
                                yields: &[],
                                refusals: &[],
                                strict: &[],
                                declining: &[],
                                end: __rt::None,
                            },
                        ],
                        terminals: &[
                            __t::Terminal {
                                written: "?",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: ":",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "||",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "&&",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "==",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "!=",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "<",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "<=",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: ">",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: ">=",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "+",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "-",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "*",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "/",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "%",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "!",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                test: __t::Test::Variant("Number"),
                                written: "Number(_)",
                                is_spelt: false,
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "n",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: "(",
                                ..__t::TERMINAL
                            },
                            __t::Terminal {
                                written: ")",
                                ..__t::TERMINAL
                            },
                        ],
                        kinds: __KINDS,
                        hidden: &[],
                        steps: &[
                            __t::Step::Return,
                            __t::Step::Token(__t::TokenStep {
                                choices: &[0],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 4,
                                ..__t::OPERAND
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[1],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 4,
                                edge: 4,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 0,
                                class: 4u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[2],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 10,
                                edge: 8,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 1,
                                class: 8u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[3],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 14,
                                edge: 12,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 2,
                                class: 12u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[4, 5],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 18,
                                edge: 16,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 3,
                                class: 16u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[6, 7, 8, 9],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 22,
                                edge: 20,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 4,
                                class: 20u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[10, 11],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 26,
                                edge: 24,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 5,
                                class: 24u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[12, 13, 14],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 30,
                                edge: 28,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 6,
                                class: 28u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[15],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 34,
                                edge: 32,
                                ..__t::OPERAND
                            }),
                            __t::Step::End(__t::End {
                                level: 7,
                                class: 34u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[16],
                                ..__t::TOKEN
                            }),
                            __t::Step::End(__t::End {
                                level: 8,
                                class: 4294967295u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[17],
                                ..__t::TOKEN
                            }),
                            __t::Step::End(__t::End {
                                level: 8,
                                class: 4294967295u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[18],
                                ..__t::TOKEN
                            }),
                            __t::Step::Operand(__t::OperandStep {
                                minimum: 4,
                                ..__t::OPERAND
                            }),
                            __t::Step::Token(__t::TokenStep {
                                choices: &[19],
                                ..__t::TOKEN
                            }),
                            __t::Step::End(__t::End {
                                level: 8,
                                class: 4294967295u32,
                                endings: &[],
                                is_guarded: false,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 0,
                                least: 0u32,
                                then: 1,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 1,
                                least: 0u32,
                                then: 6,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 2,
                                least: 0u32,
                                then: 9,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 3,
                                least: 0u32,
                                then: 12,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 4,
                                least: 0u32,
                                then: 15,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 5,
                                least: 0u32,
                                then: 18,
                            }),
                            __t::Step::Gate(__t::Gate {
                                level: 6,
                                least: 0u32,
                                then: 21,
                            }),
                            __t::Step::Choice(__t::Choice {
                                arms: &[
                                    __t::Arm {
                                        starts: &[1],
                                        then: 35,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[6],
                                        then: 36,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[9],
                                        then: 37,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[12],
                                        then: 38,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[15],
                                        then: 39,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[18],
                                        then: 40,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[21],
                                        then: 41,
                                        ..__t::ARM
                                    },
                                ],
                                otherwise: __rt::Some(0),
                            }),
                            __t::Step::Choice(__t::Choice {
                                arms: &[
                                    __t::Arm {
                                        starts: &[24],
                                        then: 24,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[27],
                                        then: 27,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[29],
                                        then: 29,
                                        ..__t::ARM
                                    },
                                    __t::Arm {
                                        starts: &[31],
                                        then: 31,
                                        ..__t::ARM
                                    },
                                ],
                                otherwise: __rt::None,
                            }),
                        ],
                    },
                    0usize,
                )
            };
        }
        const __KINDS: &'static [__rt::Kind] = __rt::Probe::<Tok>::KINDS;
        const __K0: __rt::usize = __rt::kind_of_spelling(__KINDS, "?");
        const __K1: __rt::usize = __rt::kind_of_spelling(__KINDS, ":");
        const __K2: __rt::usize = __rt::kind_of_spelling(__KINDS, "||");
        const __K3: __rt::usize = __rt::kind_of_spelling(__KINDS, "&&");
        const __K4: __rt::usize = __rt::kind_of_spelling(__KINDS, "==");
        const __K5: __rt::usize = __rt::kind_of_spelling(__KINDS, "!=");
        const __K6: __rt::usize = __rt::kind_of_spelling(__KINDS, "<");
        const __K7: __rt::usize = __rt::kind_of_spelling(__KINDS, "<=");
        const __K8: __rt::usize = __rt::kind_of_spelling(__KINDS, ">");
        const __K9: __rt::usize = __rt::kind_of_spelling(__KINDS, ">=");
        const __K10: __rt::usize = __rt::kind_of_spelling(__KINDS, "+");
        const __K11: __rt::usize = __rt::kind_of_spelling(__KINDS, "-");
        const __K12: __rt::usize = __rt::kind_of_spelling(__KINDS, "*");
        const __K13: __rt::usize = __rt::kind_of_spelling(__KINDS, "/");
        const __K14: __rt::usize = __rt::kind_of_spelling(__KINDS, "%");
        const __K15: __rt::usize = __rt::kind_of_spelling(__KINDS, "!");
        const __K17: __rt::usize = __rt::kind_of_spelling(__KINDS, "n");
        const __K18: __rt::usize = __rt::kind_of_spelling(__KINDS, "(");
        const __K19: __rt::usize = __rt::kind_of_spelling(__KINDS, ")");
        const __USED: &'static [__rt::Use] = &__rt::uses([
            __rt::kind_of_variant(__KINDS, "Number"),
            __K0,
            __K1,
            __K2,
            __K3,
            __K4,
            __K5,
            __K6,
            __K7,
            __K8,
            __K9,
            __K10,
            __K11,
            __K12,
            __K13,
            __K14,
            __K15,
            __K17,
            __K18,
            __K19,
        ]);
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[1],
            "Tok",
            "\"?\"",
            true,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[2],
            "Tok",
            "\":\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[3],
            "Tok",
            "\"||\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[4],
            "Tok",
            "\"&&\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[5],
            "Tok",
            "\"==\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[6],
            "Tok",
            "\"!=\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[7],
            "Tok",
            "\"<\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[8],
            "Tok",
            "\"<=\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[9],
            "Tok",
            "\">\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[10],
            "Tok",
            "\">=\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[11],
            "Tok",
            "\"+\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[12],
            "Tok",
            "\"-\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[13],
            "Tok",
            "\"*\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[14],
            "Tok",
            "\"/\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[15],
            "Tok",
            "\"%\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[16],
            "Tok",
            "\"!\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[17],
            "Tok",
            "\"n\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[18],
            "Tok",
            "\"(\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        const _: () = if let __rt::Some(__message) = __rt::fault(
            __KINDS,
            __USED[19],
            "Tok",
            "\")\"",
            false,
        ) {
            __rt::panic!("{}", __message.text())
        };
        struct __Parser<__C>(__rt::PhantomData<(__C,)>);
        impl<__C: __rt::Cursor<Token = Tok> + __rt::Borrow<u64>> __Parser<__C> {
            const SYMBOL_0: &'static __rt::Symbol = &__rt::symbol_of_variant(
                __KINDS,
                "Number",
                "Number(_)",
            );
            const SYMBOLS_0: __rt::Symbols = &[];
            const SYMBOLS_1: __rt::Symbols = &[
                __rt::Symbol::Label("an operator"),
                __rt::Symbol::End,
            ];
            const SYMBOLS_2: __rt::Symbols = &[__rt::Symbol::Label("an expression")];
            const SYMBOL_1: &'static __rt::Symbol = &__rt::symbol_of_spelling(
                __KINDS,
                __K18,
                "(",
            );
            const SYMBOLS_3: __rt::Symbols = &[
                __rt::symbol_of_spelling(__KINDS, __K19, ")"),
            ];
            const SYMBOLS_4: __rt::Symbols = &[
                __rt::symbol_of_spelling(__KINDS, __K1, ":"),
            ];
            const FLAG_0: __rt::bool = __rt::fits_registers::<Value>();
            #[inline]
            fn kind(__token: __rt::Option<&Tok>) -> __rt::usize {
                __rt::Probe::<Tok>::kind(__token)
            }
        }
        impl<__C: __rt::Cursor<Token = Tok> + __rt::Borrow<u64>> __Parser<__C> {
            #[inline]
            fn describe(__cursor: &__C) -> __rt::Site {
                __rt::site(
                    __C::span(__cursor),
                    {
                        match __rt::Probe::<Tok>::symbol(__C::peek(__cursor)) {
                            __rt::Some(__it) => __it,
                            _ => {
                                if __rt::matches!(
                                    __C::peek(__cursor),
                                    __rt::Some(&(Tok::Number(_)))
                                ) {
                                    Self::SYMBOL_0
                                } else {
                                    __rt::unnamed(__cursor)
                                }
                            }
                        }
                    },
                )
            }
            #[cold]
            #[inline(never)]
            fn expected(
                __cursor: &mut __C,
                __optional: __rt::Symbols,
                __required: __rt::Symbols,
                __open: __rt::Option<__rt::Site>,
            ) -> __rt::Failed {
                let __it = Self::describe(__cursor);
                __rt::expected(__cursor, __it, __optional, __required, __open)
            }
            #[inline]
            fn convert(__cursor: &mut __C, __error: __rt::Error) -> __rt::Error {
                <__rt::Error as __rt::From<__rt::Error>>::from(__error)
            }
        }
        impl<__C: __rt::Cursor<Token = Tok> + __rt::Borrow<u64>> __Parser<__C> {
            fn all_Rule(__cursor: &mut __C) -> __rt::Result<Value, __rt::Error> {
                __rt::enter(
                    __cursor,
                    |__cursor: &mut __C, __slot| {
                        let __left = Self::expression_Rule(__cursor, 4)?;
                        if !__C::at_end(__cursor) {
                            return __rt::Err(
                                Self::expected(
                                    __cursor,
                                    Self::SYMBOLS_0,
                                    Self::SYMBOLS_1,
                                    __rt::None,
                                ),
                            );
                        }
                        __rt::Ok(__left)
                    },
                    |__cursor: &mut __C, __error| { Self::convert(__cursor, __error) },
                )
            }
            #[inline]
            fn next_Rule(
                __cursor: &mut __C,
                __min: __rt::u32,
                __restrictions: __rt::u32,
            ) -> __rt::Result<Value, __rt::Error> {
                __rt::enter(
                    __cursor,
                    |__cursor: &mut __C, __slot| {
                        let __left = Self::expression_Rule(__cursor, __min)?;
                        __rt::Ok(__left)
                    },
                    |__cursor: &mut __C, __error| { Self::convert(__cursor, __error) },
                )
            }
            #[inline]
            fn after_Rule(
                __cursor: &mut __C,
                __left: Value,
                __start: __rt::usize,
                __left_mark: __rt::Option<()>,
                __min: __rt::u32,
                __restrictions: __rt::u32,
            ) -> __rt::Result<Value, __rt::Error> {
                __rt::enter(
                    __cursor,
                    |__cursor: &mut __C, __slot| {
                        let __left = (if Self::power_Rule(__cursor) < __min {
                            __rt::Ok(__left)
                        } else {
                            Self::climb_Rule(__cursor, __left, __min)
                        })?;
                        __rt::Ok(__left)
                    },
                    |__cursor: &mut __C, __error| { Self::convert(__cursor, __error) },
                )
            }
            #[inline]
            fn can_start_Rule(__cursor: &mut __C) -> __rt::bool {
                Self::starts_Rule(__cursor)
            }
            #[inline]
            fn starts_Rule(__cursor: &mut __C) -> __rt::bool {
                let __kind = Self::kind(__C::peek(__cursor));
                (__kind == __K15)
                    || __rt::matches!(__C::peek(__cursor), __rt::Some(&(Tok::Number(_))))
                    || (__kind == __K17) || (__kind == __K18)
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn expression_Rule(
                __cursor: &mut __C,
                __min: __rt::u32,
            ) -> __rt::Parsed<Value> {
                let __left = match Self::atom_Rule(__cursor)? {
                    __rt::Some(__it) => __it,
                    _ => Self::operand_Rule(__cursor)?,
                };
                if Self::power_Rule(__cursor) < __min {
                    __rt::Ok(__left)
                } else {
                    Self::climb_Rule(__cursor, __left, __min)
                }
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn atom_Rule(__cursor: &mut __C) -> __rt::Parsed<__rt::Option<Value>> {
                let __kind = Self::kind(__C::peek(__cursor));
                if __rt::matches!(__C::peek(__cursor), __rt::Some(&(Tok::Number(_)))) {
                    // atom: Number(x)
                    __rt::Ok(
                        __rt::Some(
                            ({
                                let __value0 = __C::bump(__cursor);
                                let __rt::Some(Tok::Number(x)) = __value0 else {
                                    __rt::wrong_token()
                                };
                                __rt::Ok({
                                    let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                                    let _ = &n;
                                    let __it: Value = if true {
                                        Some(x)
                                    } else {
                                        __rt::never()
                                    };
                                    __it
                                })
                            })?,
                        ),
                    )
                } else if __kind == __K17 {
                    // atom: "n"
                    __rt::Ok(
                        __rt::Some(
                            ({
                                let _ = __C::bump(__cursor);
                                __rt::Ok({
                                    let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                                    let _ = &n;
                                    let __it: Value = if true {
                                        Some(*n)
                                    } else {
                                        __rt::never()
                                    };
                                    __it
                                })
                            })?,
                        ),
                    )
                } else {
                    __rt::Ok(__rt::None)
                }
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn operand_Rule(__cursor: &mut __C) -> __rt::Parsed<Value> {
                { __rt::Ok(Self::long_operand_Rule(__cursor)?) }
            }
            #[inline(never)]
            fn long_operand_Rule(__cursor: &mut __C) -> __rt::Parsed<Value> {
                let __kind = Self::kind(__C::peek(__cursor));
                if __kind == __K15 {
                    // not: "!" a
                    __rt::rule(
                        __cursor,
                        |__cursor: &mut __C| {
                            let _ = __C::bump(__cursor);
                            let __value1 = __rt::nested(
                                __cursor,
                                {
                                    move |__cursor: &mut __C| {
                                        Self::expression_Rule(__cursor, 34)
                                    }
                                },
                            )?;
                            let a = __value1;
                            __rt::Ok({
                                let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                                let _ = &n;
                                let __it: Value = if true {
                                    choose(a, Some(0), Some(1))
                                } else {
                                    __rt::never()
                                };
                                __it
                            })
                        },
                    )
                } else if __kind == __K18 {
                    // atom: "(" e ")"
                    __rt::rule(
                        __cursor,
                        |__cursor: &mut __C| {
                            let __value_site0 = __rt::site(
                                __C::span(__cursor),
                                Self::SYMBOL_1,
                            );
                            let _ = __C::bump(__cursor);
                            let __value1 = match __rt::nested(
                                __cursor,
                                {
                                    move |__cursor: &mut __C| {
                                        Self::expression_Rule(__cursor, 4)
                                    }
                                },
                            ) {
                                __rt::Ok(__it) => __it,
                                _ => {
                                    __rt::leave_open(__cursor, __value_site0, true);
                                    return __rt::Err(__rt::Failed);
                                }
                            };
                            let e = __value1;
                            if !({
                                let __kind = Self::kind(__C::peek(__cursor));
                                __kind == __K19
                            }) {
                                Self::expected(
                                    __cursor,
                                    Self::SYMBOLS_0,
                                    Self::SYMBOLS_3,
                                    __rt::Some(__value_site0),
                                );
                                __rt::leave_open(__cursor, __value_site0, true);
                                return __rt::Err(__rt::Failed);
                            }
                            let _ = __C::bump(__cursor);
                            __rt::Ok({
                                let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                                let _ = &n;
                                let __it: Value = if true {
                                    e
                                } else {
                                    __rt::never()
                                };
                                __it
                            })
                        },
                    )
                } else {
                    __rt::Err(
                        Self::expected(
                            __cursor,
                            Self::SYMBOLS_0,
                            Self::SYMBOLS_2,
                            __rt::None,
                        ),
                    )
                }
            }
            #[inline]
            fn power_Rule(__cursor: &mut __C) -> __rt::u32 {
                let __kind = Self::kind(__C::peek(__cursor));
                {
                    const __POWERS: [__rt::u8; __KINDS.len() + 1] = __rt::power_table(
                        &[
                            (__K0, 5),
                            (__K2, 8),
                            (__K3, 12),
                            (__K4, 16),
                            (__K5, 16),
                            (__K6, 20),
                            (__K7, 20),
                            (__K8, 20),
                            (__K9, 20),
                            (__K10, 24),
                            (__K11, 24),
                            (__K12, 28),
                            (__K13, 28),
                            (__K14, 28),
                        ],
                        0,
                    );
                    __rt::look_up(&__POWERS, __kind, 0)
                }
            }
            fn climb_Rule(
                __cursor: &mut __C,
                mut __left: Value,
                __min: __rt::u32,
            ) -> __rt::Parsed<Value> {
                loop {
                    __left = {
                        let __power = Self::power_Rule(__cursor);
                        if __power < __min {
                            break;
                        }
                        if (__power & 1) == 0 {
                            if Self::FLAG_0 {
                                let mut __power = __power;
                                match __rt::rule(
                                    __cursor,
                                    {
                                        move |__cursor: &mut __C| {
                                            loop {
                                                let __rt::Some(__token) = __C::bump(__cursor) else {
                                                    __rt::wrong_token()
                                                };
                                                let __right = match Self::atom_Rule(__cursor)? {
                                                    __rt::Some(
                                                        __it,
                                                    ) if Self::power_Rule(__cursor) < (__power + 2) => __it,
                                                    __atom => {
                                                        return __rt::Ok(
                                                            __rt::Paused(__left, (__token, __power), __atom),
                                                        );
                                                    }
                                                };
                                                __left = Self::binary_Rule(
                                                    __cursor,
                                                    __left,
                                                    __token,
                                                    __right,
                                                )?;
                                                __power = Self::power_Rule(__cursor);
                                                if (__power < __min) || (!((__power & 1) == 0)) {
                                                    return __rt::Ok(__rt::Ended(__left, __power));
                                                }
                                            }
                                        }
                                    },
                                )? {
                                    __rt::Ended(__left, __power) => {
                                        if __power < __min {
                                            return __rt::Ok(__left)
                                        } else {
                                            __left
                                        }
                                    }
                                    __rt::Paused(__left, (__token, __power), __atom) => {
                                        let mut __right = match __atom {
                                            __rt::Some(__it) => __it,
                                            _ => Self::operand_Rule(__cursor)?,
                                        };
                                        if Self::power_Rule(__cursor) >= (__power + 2) {
                                            let __it = __right;
                                            __right = __rt::nested(
                                                __cursor,
                                                {
                                                    move |__cursor: &mut __C| {
                                                        Self::climb_Rule(__cursor, __it, __power + 2)
                                                    }
                                                },
                                            )?;
                                        }
                                        Self::binary_Rule(__cursor, __left, __token, __right)?
                                    }
                                }
                            } else {
                                let __rt::Some(__token) = __C::bump(__cursor) else {
                                    __rt::wrong_token()
                                };
                                let mut __right = match Self::atom_Rule(__cursor)? {
                                    __rt::Some(__it) => __it,
                                    _ => Self::operand_Rule(__cursor)?,
                                };
                                if Self::power_Rule(__cursor) >= (__power + 2) {
                                    let __it = __right;
                                    __right = __rt::nested(
                                        __cursor,
                                        {
                                            move |__cursor: &mut __C| {
                                                Self::climb_Rule(__cursor, __it, __power + 2)
                                            }
                                        },
                                    )?;
                                }
                                Self::binary_Rule(__cursor, __left, __token, __right)?
                            }
                        } else {
                            ({
                                let __kind = Self::kind(__C::peek(__cursor));
                                if __kind == __K0 {
                                    // choice: c "?" a ":" b
                                    if 4 < __min {
                                        break;
                                    }
                                    __rt::rule(
                                        __cursor,
                                        |__cursor: &mut __C| {
                                            let c = __left;
                                            let _ = __C::bump(__cursor);
                                            let __value1 = __rt::nested(
                                                __cursor,
                                                {
                                                    move |__cursor: &mut __C| {
                                                        Self::expression_Rule(__cursor, 4)
                                                    }
                                                },
                                            )?;
                                            let a = __value1;
                                            if !({
                                                let __kind = Self::kind(__C::peek(__cursor));
                                                __kind == __K1
                                            }) {
                                                Self::expected(
                                                    __cursor,
                                                    Self::SYMBOLS_0,
                                                    Self::SYMBOLS_4,
                                                    __rt::None,
                                                );
                                                return __rt::Err(__rt::Failed);
                                            }
                                            let _ = __C::bump(__cursor);
                                            let __value3 = __rt::nested(
                                                __cursor,
                                                {
                                                    move |__cursor: &mut __C| {
                                                        Self::expression_Rule(__cursor, 4)
                                                    }
                                                },
                                            )?;
                                            let b = __value3;
                                            __rt::Ok({
                                                let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                                                let _ = &n;
                                                let __it: Value = if true {
                                                    choose(c, a, b)
                                                } else {
                                                    __rt::never()
                                                };
                                                __it
                                            })
                                        },
                                    )
                                } else {
                                    break
                                }
                            })?
                        }
                    };
                };
                __rt::Ok(__left)
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn binary_Rule(
                __cursor: &mut __C,
                __left: Value,
                __token: Tok,
                __right: Value,
            ) -> __rt::Parsed<Value> {
                let __kind = Self::kind(__rt::Some(&__token));
                __rt::Ok(
                    if __kind == __K2 {
                        // or: a "||" b
                        let a = __left;
                        let b = __right;
                        {
                            let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                            let _ = &n;
                            let __it: Value = if true {
                                choose(a, Some(1), truth(b))
                            } else {
                                __rt::never()
                            };
                            __it
                        }
                    } else if __kind == __K3 {
                        // and: a "&&" b
                        let a = __left;
                        let b = __right;
                        {
                            let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                            let _ = &n;
                            let __it: Value = if true {
                                choose(a, truth(b), Some(0))
                            } else {
                                __rt::never()
                            };
                            __it
                        }
                    } else if (__kind == __K4) || (__kind == __K5) {
                        // equality: a op:("==" | "!=") b
                        let a = __left;
                        let __rt::Some(op) = __rt::Some(__token) else {
                            __rt::wrong_token()
                        };
                        let b = __right;
                        {
                            let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                            let _ = &n;
                            let __it: Value = if true {
                                apply(a, op, b)
                            } else {
                                __rt::never()
                            };
                            __it
                        }
                    } else if (__kind == __K6) || (__kind == __K7) || (__kind == __K8)
                        || (__kind == __K9)
                    {
                        // comparison: a op:("<" | "<=" | ">" | ">=") b
                        let a = __left;
                        let __rt::Some(op) = __rt::Some(__token) else {
                            __rt::wrong_token()
                        };
                        let b = __right;
                        {
                            let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                            let _ = &n;
                            let __it: Value = if true {
                                apply(a, op, b)
                            } else {
                                __rt::never()
                            };
                            __it
                        }
                    } else if (__kind == __K10) || (__kind == __K11) {
                        // sum: a op:("+" | "-") b
                        let a = __left;
                        let __rt::Some(op) = __rt::Some(__token) else {
                            __rt::wrong_token()
                        };
                        let b = __right;
                        {
                            let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                            let _ = &n;
                            let __it: Value = if true {
                                apply(a, op, b)
                            } else {
                                __rt::never()
                            };
                            __it
                        }
                    } else {
                        // product: a op:("*" | "/" | "%") b
                        let a = __left;
                        let __rt::Some(op) = __rt::Some(__token) else {
                            __rt::wrong_token()
                        };
                        let b = __right;
                        {
                            let n = __rt::Borrow::<u64>::borrow(&*__cursor);
                            let _ = &n;
                            let __it: Value = if true {
                                apply(a, op, b)
                            } else {
                                __rt::never()
                            };
                            __it
                        }
                    },
                )
            }
        }
        __rt::with_alloc! {
            fn __recogniser() -> __rt::Recogniser<Tok> {
                __rt::Recogniser {
                    kinds: __rt::Probe::<Tok>::KINDS,
                    kind: __rt::Probe::<Tok>::kind,
                    matches: |__token, __terminal| match __terminal {
                        16 => __rt::matches!(__token, __rt::Some(&(Tok::Number(_)))),
                        _ => {
                            let _ = __token;
                            false
                        }
                    },
                }
            }
            impl Rule {
                /// What can come after these tokens. It runs no action and no guard.
                pub fn complete(
                    __tokens: impl __rt::IntoIterator<Item = impl __rt::Lexeme<Tok>>,
                ) -> __rt::Completion {
                    __rt::complete(
                        __rt::table::beside::<_, Self>(Rule::TABLE, 0usize),
                        &__recogniser(),
                        __tokens,
                    )
                }
                /// The same after the cursor's tokens that end at or before the caret, mistakes included.
                pub fn complete_at(
                    __cursor: &mut impl __rt::Cursor<Token = Tok>,
                    __caret: __rt::usize,
                ) -> __rt::Completion {
                    __rt::complete_at(
                        __rt::table::beside::<_, Self>(Rule::TABLE, 0usize),
                        &__recogniser(),
                        __cursor,
                        __caret,
                    )
                }
            }
        }
    };
}

fn choose(condition: Value, yes: Value, no: Value) -> Value {
    condition.and_then(|it| if it == 0 { no } else { yes })
}

fn truth(value: Value) -> Value {
    choose(value, Some(1), Some(0))
}

fn apply(a: Value, operator: Tok, b: Value) -> Value {
    let (a, b) = (a?, b?);
    Some(match operator {
        Tok::Plus => a.wrapping_add(b),
        Tok::Minus => a.wrapping_sub(b),
        Tok::Star => a.wrapping_mul(b),
        Tok::Slash => a.checked_div(b)?,
        Tok::Percent => a.checked_rem(b)?,
        Tok::Less => (a < b).into(),
        Tok::AtMost => (a <= b).into(),
        Tok::Greater => (a > b).into(),
        Tok::AtLeast => (a >= b).into(),
        Tok::Equal => (a == b).into(),
        _ => (a != b).into(),
    })
}
