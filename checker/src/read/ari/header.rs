//! The `format` line, which says how to read the rest.

use super::expression::{Expression, Forms};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Caveat;
use crate::read::features::{self, ConditionKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Unsorted,
    Sorted,
    Higher,
}

pub struct Header {
    pub order: Order,
    pub conditions: Option<ConditionKind>,
    /// If set, the rest is checked for its parentheses alone, and the system stays empty.
    pub unsupported: Option<Caveat>,
}

impl Header {
    pub fn read(forms: &mut Forms<'_>) -> Result<Header, Diagnostic> {
        for form in forms {
            let form = form?;
            match form.form() {
                Some(("meta-info", _)) => {}
                Some(("format", [name, options @ ..])) => return Header::of(name, options),
                _ => return Err(form.unexpected("`(format NAME)` before all else")),
            }
        }
        Err(Diagnostic::error("the file has no `(format NAME)`", 0..0))
    }

    fn of(name: &Expression<'_>, mut options: &[Expression<'_>]) -> Result<Header, Diagnostic> {
        let name = name.name("the name of a format")?;
        let unsupported = |feature: &str| Some(Caveat::unrelated(feature, name.span.clone()));
        let mut header = Header { order: Order::Unsorted, conditions: None, unsupported: None };
        match name.text.as_str() {
            "TRS" | "ETRS" | "CSTRS" => {}
            "MSTRS" => header.order = Order::Sorted,
            "higher-order" => header.order = Order::Higher,
            "CTRS" | "CSCTRS" => {
                let missing =
                    || Diagnostic::error("the kind of conditions is missing", name.span.clone());
                let kind;
                (kind, options) = options.split_first().ok_or_else(missing)?;
                header.conditions = Some(ConditionKind::named(&kind.name("a kind of condition")?)?);
            }
            "LCTRS" | "LCSTRS" | "ITS" => {
                header.unsupported = unsupported(&format!("logical constraints ({})", name.text));
            }
            "PTRS" => header.unsupported = unsupported("probabilistic rules (PTRS)"),
            _ => {
                let choices = "higher-order, TRS, MSTRS, CTRS, ETRS or another ARI format";
                return Err(features::not_one_of("format", &name, choices));
            }
        }
        for option in options.chunks(2) {
            let keyword = option[0].word().filter(|word| word.starts_with(':'));
            let keyword = keyword.ok_or_else(|| option[0].unexpected("the end of the format"))?;
            let feature = format!("the format option {}", quoted(keyword));
            header.unsupported.get_or_insert(Caveat::unrelated(feature, option[0].span.clone()));
        }
        Ok(header)
    }
}
