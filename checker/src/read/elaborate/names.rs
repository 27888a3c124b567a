//! Names for the variables of a rule that differ from each other and from every symbol's.

use super::limits::MAX_NAME_BYTES;
use super::scope::Scope;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Namer {
    /// Those of `x1`, `x2`, ... that are no symbols, as far as they have been needed.
    spares: Vec<String>,
    last_tried: usize,
}

impl Namer {
    /// The wanted names are distinct, but for the empty one, which asks for a fresh name.
    pub fn choose(&mut self, scope: &Scope, wanted: &[&str]) -> Vec<String> {
        let is_allowed = |name: &str| {
            (1..=MAX_NAME_BYTES).contains(&name.len()) && !scope.symbols.contains_key(name)
        };
        let mut names: Vec<String> = wanted.iter().map(|&name| name.into()).collect();
        if wanted.iter().all(|name| is_allowed(name)) {
            return names;
        }
        let mut taken: FxHashSet<String> = names.iter().cloned().collect();
        let mut spares_used = 0;
        for name in names.iter_mut().filter(|name| !is_allowed(name)) {
            if !name.is_empty() {
                name.push('\'');
            }
            while !is_allowed(name) || !taken.insert(name.clone()) {
                *name = self.spare(scope, spares_used);
                spares_used += 1;
            }
        }
        names
    }

    fn spare(&mut self, scope: &Scope, index: usize) -> String {
        while self.spares.len() <= index {
            self.last_tried += 1;
            let name = format!("x{}", self.last_tried);
            self.spares.extend(Some(name).filter(|name| !scope.symbols.contains_key(name)));
        }
        self.spares[index].clone()
    }
}
