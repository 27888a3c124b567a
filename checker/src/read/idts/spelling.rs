//! Tells a variable from a misspelt symbol. docs/language.md states the rule.

use super::signature::Signature;
use super::types;
use crate::diagnostic::did_you_mean;
use crate::read::surface::{Symbol, Type};
use std::cell::OnceCell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Longer names are compared only as they stand, which keeps the index linear in size.
const MAX_COMPARED_CHARACTERS: usize = 40;
/// The most symbols tried under one key, so that no look-up is slow.
const MAX_ALIKE: usize = 64;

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
        Spelling { signature, short: Index::new(short, short_keys), words: OnceCell::new() }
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
            return self.short.alike(name).filter(saturated).find(fits);
        }
        let words =
            self.words.get_or_init(|| Index::new(self.signature.file.symbols.iter(), word_keys));
        words.alike(name).find(fits)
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

/// Symbols under the fingerprints of their keys, sorted. Keeping the keys themselves would take
/// most of the time of reading a large file.
struct Index<'a> {
    keys: fn(&str) -> Vec<String>,
    entries: Vec<(u64, &'a Symbol)>,
}

impl<'a> Index<'a> {
    fn new(symbols: impl Iterator<Item = &'a Symbol>, keys: fn(&str) -> Vec<String>) -> Index<'a> {
        let mut entries = Vec::new();
        for symbol in symbols {
            entries.extend(keys(&symbol.name.text).iter().map(|key| (fingerprint(key), symbol)));
        }
        entries.sort_by_key(|&(fingerprint, _)| fingerprint);
        Index { keys, entries }
    }

    /// The symbols that share a key with `name`.
    fn alike(&self, name: &str) -> impl Iterator<Item = &'a Symbol> {
        (self.keys)(name).into_iter().flat_map(|key| {
            let wanted = fingerprint(&key);
            let from = &self.entries[self.entries.partition_point(|entry| entry.0 < wanted)..];
            let entries = from.iter().take_while(move |entry| entry.0 == wanted);
            entries.take(MAX_ALIKE).map(|&(_, symbol)| symbol)
        })
    }
}

/// The hasher has no random seed.
fn fingerprint(key: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(key)
}
