//! Tables that differ only in their number of levels.

use pratt_runtime::pratt_grammar;

use super::parser::Parser;
use crate::model::{Arena, Input, NodeId, Rejected, Tag};
use crate::wide_table::Wide;

macro_rules! table {
    ($module:ident: $($level:ident $operator:ident),+) => {
        pub mod $module {
            use super::*;

            pratt_grammar! {
                grammar Expr<'a>(p: &mut Parser<'a, Wide>): Wide -> NodeId {
                    $(infix left $level { a $operator b => p.out.binary(Tag::Add, a, b) })+
                    atom { Name => p.out.leaf(Tag::Name, span!().into()) }
                }
            }

            pub fn parse(input: &Input<Wide>, arena: &mut Arena) -> Result<(), Rejected> {
                Parser::new(input, arena).statements(Wide::Semicolon, Expr::parse_next, Arena::push_root)
            }
        }
    };
}

table!(four: l10 Op10, l20 Op20, l30 Op30, l40 Op40);

table!(forty:
    l1 Op1, l2 Op2, l3 Op3, l4 Op4, l5 Op5, l6 Op6, l7 Op7, l8 Op8,
    l9 Op9, l10 Op10, l11 Op11, l12 Op12, l13 Op13, l14 Op14, l15 Op15, l16 Op16,
    l17 Op17, l18 Op18, l19 Op19, l20 Op20, l21 Op21, l22 Op22, l23 Op23, l24 Op24,
    l25 Op25, l26 Op26, l27 Op27, l28 Op28, l29 Op29, l30 Op30, l31 Op31, l32 Op32,
    l33 Op33, l34 Op34, l35 Op35, l36 Op36, l37 Op37, l38 Op38, l39 Op39, l40 Op40
);
