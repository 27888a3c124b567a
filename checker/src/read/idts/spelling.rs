//! Tells a variable from a misspelt symbol. docs/language.md states the rule.

use super::signature::Signature;
use super::types;
use crate::diagnostic::did_you_mean;
use crate::read::surface::{Symbol, Type};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// Longer names are compared only as they stand, which keeps the index linear in size.
const MAX_COMPARED_CHARACTERS: usize = 40;
/// The most symbols kept under one key, so that a look-up takes constant time.
const MAX_ALIKE: usize = 64;

type Index<'a> = FxHashMap<String, Vec<&'a Symbol>>;

pub struct Spelling<'a> {
    signature: &'a Signature<'a>,
    /// The symbols of data, by [`short_keys`].
    short: Index<'a>,
    /// All symbols, by [`word_keys`]. Most files never need it.
    words: OnceCell<Index<'a>>,
}

impl<'a> Spelling<'a> {
    pub fn new(signature: &'a Signature<'a>, data_symbols: &[&'a Symbol]) -> Spelling<'a> {
        let short = data_symbols.iter().copied().filter(|symbol| is_short(&symbol.name.text));
        Spelling { signature, short: index(short, short_keys), words: OnceCell::new() }
    }

    /// A symbol spelt almost like `name` that could stand in its place, with these arguments.
    pub fn near_miss(
        &self,
        name: &str,
        arguments: usize,
        expected: Option<&Type>,
    ) -> Option<&'a Symbol> {
        let fits = |symbol: &&Symbol| {
            let left = types::after(&symbol.ty, arguments);
            left.is_some_and(|ty| expected.is_none_or(|expected| types::same(ty, expected)))
        };
        if is_short(name) {
            let saturated = |symbol: &&Symbol| symbol.arity as usize == arguments;
            return alike(&self.short, short_keys(name)).filter(saturated).find(fits);
        }
        let words = self.words.get_or_init(|| index(self.signature.file.symbols.iter(), word_keys));
        alike(words, word_keys(name)).find(fits)
    }

    /// "did you mean", for a name that is already known to be wrong.
    pub fn suggestion(&self, name: &str, variables: &[&str]) -> Option<String> {
        let symbols = self.signature.file.symbols.iter().map(|symbol| &*symbol.name.text);
        did_you_mean(name, symbols.chain(variables.iter().copied()))
    }
}

/// One letter, perhaps in the plural, then digits and primes: `x`, `F`, `xs`, `l''`, `n_1`.
pub fn is_short(name: &str) -> bool {
    let mut characters = stem(name).chars();
    name == "0"
        || (characters.next().is_some_and(char::is_alphabetic)
            && matches!(characters.as_str(), "" | "s" | "ss"))
}

/// Three letters or more: the sort of name that constructors have.
pub fn is_word(name: &str) -> bool {
    !is_short(name) && stem(name).chars().count() >= 3
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || matches!(c, '\'' | '′' | '″' | '_'))
}

/// Short names are alike if they differ in case or only in their number. `O` is like `0`.
fn short_keys(name: &str) -> Vec<String> {
    let mut keys = vec![if name == "O" { "0".into() } else { name.to_lowercase() }];
    if name != "0" && name.ends_with(|c: char| c.is_ascii_digit()) {
        keys.push(format!("{}#", stem(name)));
    }
    keys
}

/// Other names are alike if they are equal, but for case, once each has lost at most one
/// character. That covers a character added, dropped, changed or moved.
fn word_keys(name: &str) -> Vec<String> {
    let lowercase = name.to_lowercase();
    let mut keys = vec![lowercase.clone()];
    if (3..=MAX_COMPARED_CHARACTERS).contains(&lowercase.chars().count()) {
        let without = |(at, c): (usize, char)| [&lowercase[..at], &lowercase[at + c.len_utf8()..]];
        keys.extend(lowercase.char_indices().map(|character| without(character).concat()));
    }
    keys
}

fn index<'a>(
    symbols: impl Iterator<Item = &'a Symbol>,
    keys: fn(&str) -> Vec<String>,
) -> Index<'a> {
    let mut index = Index::default();
    for symbol in symbols {
        for key in keys(&symbol.name.text) {
            let alike = index.entry(key).or_default();
            if alike.len() < MAX_ALIKE {
                alike.push(symbol);
            }
        }
    }
    index
}

fn alike<'a>(index: &Index<'a>, keys: Vec<String>) -> impl Iterator<Item = &'a Symbol> {
    keys.into_iter().filter_map(|key| index.get(&key)).flatten().copied()
}
