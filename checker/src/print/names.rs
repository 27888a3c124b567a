//! Writing names, and making up those that a term lacks.

use crate::read::idts::lexer::{is_bare, is_letter, is_sign};
use rustc_hash::FxHashSet;

/// A name as the language spells it: bare if it can be, or else quoted, with whatever is not
/// plainly visible escaped.
pub fn name(text: &str) -> String {
    if is_bare(text) {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            ' '..='~' => quoted.push(character),
            _ if is_letter(character) || is_sign(character) => quoted.push(character),
            _ => quoted.extend(character.escape_unicode()),
        }
    }
    quoted + "\""
}

/// The names of the variables around a term. No two are equal, and none is a symbol's, unless the
/// caller gave such names.
pub struct Scope<'a> {
    symbols: &'a FxHashSet<String>,
    free: Vec<String>,
    free_set: FxHashSet<String>,
    /// The binders' names so far, outermost first.
    bound: Vec<String>,
    candidates_tried: usize,
}

impl<'a> Scope<'a> {
    pub fn new(symbols: &'a FxHashSet<String>, free: Vec<String>) -> Scope<'a> {
        let free_set = free.iter().cloned().collect();
        Scope { symbols, free, free_set, bound: Vec::new(), candidates_tried: 0 }
    }

    pub fn free(&self, number: u32) -> String {
        if let Some(given) = self.free.get(number as usize) {
            return given.clone();
        }
        let mut made_up = format!("v{number}");
        while self.is_taken(&made_up) {
            made_up.push('\'');
        }
        made_up
    }

    /// The name of a binder that has `level` binders around it.
    pub fn bound(&mut self, level: u32) -> &str {
        const LETTERS: [&str; 5] = ["x", "y", "z", "u", "w"];
        while self.bound.len() <= level as usize {
            let candidate = match LETTERS.get(self.candidates_tried) {
                Some(&letter) => letter.to_owned(),
                None => format!("x{}", self.candidates_tried + 1 - LETTERS.len()),
            };
            self.candidates_tried += 1;
            if !self.is_taken(&candidate) {
                self.bound.push(candidate);
            }
        }
        &self.bound[level as usize]
    }

    fn is_taken(&self, name: &str) -> bool {
        self.symbols.contains(name) || self.free_set.contains(name)
    }
}
