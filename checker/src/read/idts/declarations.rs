//! Parses the declarations that hold no terms. Each function starts after the keyword.

use super::cursor::{Cursor, Parse, fail};
use super::lexer::{self, Kind};
use super::types;
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::{Associativity, Caveat, Fixity};
use crate::read::surface::{File, Matching, Name, Pin, State, Symbol, Type};
use idts_kernel::certificate::Reduction;

/// `inductive nat = 0 | s(nat)`
pub fn inductive(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    let sort = cursor.name("the name of a type")?;
    let mut constructors = Vec::new();
    if cursor.kind() != Kind::End {
        cursor.expect(Kind::Equals, "`=`")?;
        cursor.take(Kind::Bar);
        constructors = cursor.separated(Kind::Bar, |cursor| constructor(cursor, &sort, file))?;
    }
    file.sorts.push(sort.clone());
    file.inductives.push((sort, constructors));
    Ok(())
}

/// `cons(nat, list)` or `cons : nat -> list -> list`, and its attributes.
fn constructor(cursor: &mut Cursor, sort: &Name, file: &mut File) -> Parse<Name> {
    let name = cursor.name("the name of a constructor")?;
    let ty = if cursor.take(Kind::Colon) {
        types::parse_with_arity(cursor)?.0
    } else {
        let inputs = cursor.arguments(types::parse)?;
        types::function(cursor, inputs, Type::Sort(sort.clone()))?.0
    };
    let (inputs, output) = types::split(&ty);
    if output.text != sort.text {
        let message = format!("a constructor of {} must return that type", quoted(&sort.text));
        return fail(Diagnostic::error(message, output.span.clone()));
    }
    let arity = inputs.len() as u32;
    declare(cursor, vec![name.clone()], ty, arity, file)?;
    Ok(name)
}

/// `sort a, b`
pub fn sorts(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    file.sorts.extend(cursor.separated(Kind::Comma, |cursor| cursor.name("the name of a type"))?);
    Ok(())
}

/// `symbol +, * : (nat, nat) -> nat infixl 6`
pub fn symbols(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    let names = cursor.separated(Kind::Comma, |cursor| cursor.name("the name of a symbol"))?;
    if !cursor.take(Kind::Colon) {
        let error = cursor.expected("`:` and the symbol's type");
        let took_the_colon = names.last().is_some_and(|name| name.text.ends_with(':'));
        let help = "an operator needs a space before the colon";
        return fail(if took_the_colon { error.help(help) } else { error });
    }
    let (ty, arity) = types::parse_with_arity(cursor)?;
    types::check_sharing(&names, &ty)?;
    declare(cursor, names, ty, arity, file)
}

/// Declares symbols with the attributes that follow.
fn declare(
    cursor: &mut Cursor,
    names: Vec<Name>,
    ty: Type,
    arity: u32,
    file: &mut File,
) -> Parse<()> {
    let Attributes { fixity, commutative, theory } = attributes(cursor)?;
    for name in names {
        let symbol = Symbol { name: name.clone(), ty: ty.clone(), arity, commutative };
        if let Some(fixity) = fixity {
            check_infix(&symbol)?;
            file.operators.push((name.clone(), fixity));
        }
        if let Some(Name { text: theory, span }) = &theory {
            let feature = format!("rewriting modulo the {theory} of {}", quoted(&name.text));
            file.caveats.push(Caveat::widening(feature, span.clone()));
        }
        file.symbols.push(symbol);
    }
    Ok(())
}

#[derive(Default)]
struct Attributes {
    fixity: Option<Fixity>,
    commutative: bool,
    /// A theory other than commutativity, in words.
    theory: Option<Name>,
}

fn attributes(cursor: &mut Cursor) -> Parse<Attributes> {
    let mut attributes = Attributes::default();
    let mut theories = Vec::new();
    while cursor.kind() == Kind::Word {
        let Name { text, span } = cursor.name("an attribute")?;
        match text.as_str() {
            "infixl" | "infixr" | "infix" if attributes.fixity.is_some() => {
                return fail(Diagnostic::error("this symbol is already infix", span));
            }
            "infixl" => attributes.fixity = Some(fixity(cursor, Associativity::Left)?),
            "infixr" => attributes.fixity = Some(fixity(cursor, Associativity::Right)?),
            "infix" => attributes.fixity = Some(fixity(cursor, Associativity::Neither)?),
            "commutative" => attributes.commutative = true,
            "associative" => theories.push(Name::new("associativity", span)),
            "idempotent" => theories.push(Name::new("idempotence", span)),
            "AC" | "ac" => {
                attributes.commutative = true;
                theories.push(Name::new("associativity", span));
            }
            _ => return fail(unknown_attribute(&Name::new(text, span))),
        }
    }
    attributes.theory = theory(theories, attributes.commutative);
    Ok(attributes)
}

fn theory(mut theories: Vec<Name>, commutative: bool) -> Option<Name> {
    theories.sort_by(|one, other| one.text.cmp(&other.text));
    let mut words: Vec<_> = theories.iter().map(|theory| theory.text.as_str()).collect();
    words.dedup();
    if commutative && words.first() == Some(&"associativity") {
        words[0] = "associativity and commutativity (AC)";
    }
    Some(Name::new(words.join(" and "), theories.first()?.span.clone()))
}

fn unknown_attribute(name: &Name) -> Diagnostic {
    let message = format!("expected an attribute, found {}", quoted(&name.text));
    Diagnostic::error(message, name.span.clone())
        .help("the attributes are infixl N, infixr N, infix N, commutative, associative, AC, idempotent")
        .help("the types of arguments go in parentheses, as in `cons(nat, list)`")
}

fn fixity(cursor: &mut Cursor, associativity: Associativity) -> Parse<Fixity> {
    let Ok(level) = cursor.text().parse() else {
        return fail(cursor.expected("the operator's level, a number such as 6"));
    };
    cursor.advance();
    Ok(Fixity { associativity, level })
}

fn check_infix(symbol: &Symbol) -> Parse<()> {
    let reason = if symbol.arity > 2 || types::after(&symbol.ty, 2).is_none() {
        "it does not take two arguments"
    } else if !lexer::is_bare(&symbol.name.text) {
        "its name needs quotes"
    } else {
        return Ok(());
    };
    let message = format!("{} cannot be infix, since {reason}", quoted(&symbol.name.text));
    fail(Diagnostic::error(message, symbol.name.span.clone()))
}

/// `variable acc rest : list, count`
pub fn variables(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    file.variables.extend(cursor.separated(Kind::Comma, types::binders)?.into_iter().flatten());
    Ok(())
}

/// `state Pos : int = s(Zero) | s(Pos)`
pub fn state(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    let name = cursor.name("the name of a state")?;
    cursor.expect(Kind::Colon, "`:` and the type of the state's terms")?;
    let sort = Some(cursor.name("the name of a type")?);
    let mut transitions = Vec::new();
    if cursor.take(Kind::Equals) {
        cursor.take(Kind::Bar);
        transitions = cursor.separated(Kind::Bar, |cursor| {
            let symbol = cursor.name("a symbol")?;
            Ok((symbol, cursor.arguments(|cursor| cursor.name("a state"))?))
        })?;
    }
    file.states.push(State { name, sort, transitions });
    Ok(())
}

/// `status f = lex(x1, mul(x2, x3))`, or a single slot with no `lex` around it.
pub fn status(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    let start = cursor.span().start;
    let symbol = cursor.name("a symbol")?;
    cursor.expect(Kind::Equals, "`=`")?;
    let slots = list_or_one(cursor, "lex", |cursor| list_or_one(cursor, "mul", position))?;
    file.pins.push((Pin::Status(symbol, slots), cursor.since(start)));
    Ok(())
}

/// `word(item, ...)`, or one item alone.
fn list_or_one<T>(
    cursor: &mut Cursor,
    word: &str,
    item: impl Fn(&mut Cursor) -> Parse<T>,
) -> Parse<Vec<T>> {
    if !cursor.take_text(word) {
        return Ok(vec![item(cursor)?]);
    }
    if cursor.kind() != Kind::Open {
        return fail(cursor.expected("`(`"));
    }
    cursor.arguments(item)
}

fn position(cursor: &mut Cursor) -> Parse<u32> {
    let number = cursor.text().strip_prefix('x').and_then(|digits| digits.parse::<u32>().ok());
    let Some(position) = number.and_then(|number| number.checked_sub(1)) else {
        let help = "a status looks like `lex(x1, mul(x2, x3))`, where `x1` is the first argument";
        return fail(cursor.expected("an argument").help(help));
    };
    cursor.advance();
    Ok(position)
}

/// `precedence f > g = h`
pub fn precedence(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    let mut left = cursor.name("a symbol")?;
    loop {
        let pin: fn(Name, Name) -> Pin = match cursor.text() {
            ">" => Pin::Above,
            "<" => |lower, higher| Pin::Above(higher, lower),
            "=" => Pin::Equivalent,
            _ => return fail(cursor.expected("`>`, `<` or `=`")),
        };
        cursor.advance();
        let right = cursor.name("a symbol")?;
        let span = cursor.since(left.span.start);
        file.pins.push((pin(left, right.clone()), span));
        if cursor.kind() == Kind::End {
            return Ok(());
        }
        left = right;
    }
}

/// `matching plain` or `matching patterns`
pub fn matching(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    file.dialect.matching = match cursor.text() {
        "plain" => Matching::Plain,
        "patterns" => Matching::Patterns,
        _ => return fail(cursor.expected("`plain` or `patterns`")),
    };
    cursor.advance();
    Ok(())
}

/// `reduction beta`, `reduction beta eta` or `reduction modulo beta eta`
pub fn reduction(cursor: &mut Cursor, file: &mut File) -> Parse<()> {
    let start = cursor.clone();
    let words = [["modulo", "modulo"], ["beta", "β"], ["eta", "η"]];
    file.dialect.reduction = match words.map(|word| word.iter().any(|w| cursor.take_text(w))) {
        [false, true, false] => Reduction::Beta,
        [false, true, true] => Reduction::BetaEta,
        [true, true, true] => Reduction::ModuloBetaEta,
        _ => return fail(start.expected("`beta`, `beta eta` or `modulo beta eta`")),
    };
    Ok(())
}
