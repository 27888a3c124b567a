//! Names that every tool reads as we do: no variable hides a symbol or another variable.

use super::Obstacle;
use crate::diagnostic::quoted;
use crate::system::System;
use idts_kernel::certificate::{TypeId, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Names<'a> {
    /// The free variables to declare, in order of first occurrence.
    pub declared: Vec<(String, TypeId)>,
    positions: FxHashMap<(&'a str, TypeId), usize>,
    /// No name in the system starts with it.
    prefix: String,
}

/// Whether a name has one type throughout the file, or in each rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    PerFile,
    PerRule,
}

impl<'a> Names<'a> {
    /// Variables are renamed where they have to be. Sorts and symbols never are.
    pub fn new(
        system: &'a System,
        typing: Typing,
        can_write: fn(char) -> bool,
    ) -> Result<Names<'a>, Obstacle> {
        let is_writable = |name: &str| name.chars().all(can_write);
        let symbols = system.symbols.iter().map(|symbol| &symbol.name);
        if let Some(name) = system.sorts.iter().chain(symbols.clone()).find(|it| !is_writable(it)) {
            return Err(Obstacle::new(format!("it cannot spell the name {}", quoted(name))));
        }
        let variables = system.rules.iter().flat_map(|rule| &rule.variables);
        let prefix = free_prefix(symbols.chain(variables.clone().map(|variable| &variable.name)));
        let mut names = Names { declared: Vec::new(), positions: FxHashMap::default(), prefix };
        let mut used = FxHashSet::default();
        for Variable { name, ty, .. } in variables {
            let position = names.declared.len();
            if *names.positions.entry((name, *ty)).or_insert(position) == position {
                let is_kept = is_writable(name) && (typing == Typing::PerRule || used.insert(name));
                names.declared.push((if is_kept { name.clone() } else { names.spare() }, *ty));
            }
        }
        Ok(names)
    }

    /// A name for the next variable to be declared.
    pub fn spare(&self) -> String {
        format!("{}v{}", self.prefix, self.declared.len())
    }

    pub fn free(&self, variable: &Variable) -> &str {
        &self.declared[self.positions[&(variable.name.as_str(), variable.ty)]].0
    }

    /// The variable that is bound under `level` binders.
    pub fn bound(&self, level: u32) -> String {
        format!("{}{}", self.prefix, level + 1)
    }
}

/// The first of `z_`, `z1_`, `z2_`, ... that starts none of the names.
fn free_prefix<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let taken: FxHashSet<_> = names.filter_map(|name| name.split_inclusive('_').next()).collect();
    let (mut prefix, mut number) = (String::from("z_"), 0);
    while taken.contains(prefix.as_str()) {
        number += 1;
        prefix = format!("z{number}_");
    }
    prefix
}
