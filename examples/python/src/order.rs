//! The order of arguments and parameters. The grammar takes them in any, so that the error can say
//! which rule is broken.

use example_cli::Diagnostic;

use crate::ast::ParameterKind::{DoubleStar, Named, Slash, Star};
use crate::ast::{Kind, Node, Parameter};
use crate::mistake::Mistake;

/// Finds the first argument that is out of place.
pub fn check_arguments<'a>(arguments: impl Iterator<Item = &'a Node>) -> Result<(), Diagnostic> {
    let (mut after_keyword, mut after_unpack) = (false, false);
    for Node { kind, span } in arguments {
        match kind {
            Kind::Keyword(..) => after_keyword = true,
            Kind::Unpack(_) => after_unpack = true,
            Kind::Star(_) if after_unpack => return Err(Mistake::StarAfterUnpack.at(*span)),
            Kind::Star(_) => {}
            _ if after_keyword || after_unpack => {
                return Err(Mistake::PositionalAfterKeyword.at(*span));
            }
            _ => {}
        }
    }
    Ok(())
}

/// The stretches of a parameter list, in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Stretch {
    Start,
    BeforeSlash,
    AfterSlash,
    AfterStar,
    AfterDoubleStar,
}

/// Finds the first parameter that is out of place.
pub fn check_parameters(parameters: &[Parameter]) -> Result<(), Diagnostic> {
    let mut stretch = Stretch::Start;
    let mut after_default = false;
    for (index, &Parameter { kind, span }) in parameters.iter().enumerate() {
        let before_name =
            matches!(parameters.get(index + 1), Some(Parameter { kind: Named(..), .. }));
        stretch = match kind {
            _ if stretch == Stretch::AfterDoubleStar => Err(Mistake::AfterDoubleStar),
            Named(_, None) if after_default && stretch < Stretch::AfterStar => {
                Err(Mistake::MissingDefault)
            }
            Named(..) => Ok(stretch.max(Stretch::BeforeSlash)),
            Slash if stretch != Stretch::BeforeSlash => Err(Mistake::MisplacedSlash),
            Slash => Ok(Stretch::AfterSlash),
            Star(_) if stretch == Stretch::AfterStar => Err(Mistake::SecondStar),
            Star(None) if !before_name => Err(Mistake::BareStar),
            Star(_) => Ok(Stretch::AfterStar),
            DoubleStar(_) => Ok(Stretch::AfterDoubleStar),
        }
        .map_err(|mistake| mistake.at(span))?;
        after_default |= matches!(kind, Named(_, Some(_)));
    }
    Ok(())
}
