//! `Transformation::Reify`: the applications at some types become symbols.

use super::node::Node;
use crate::print::Notation;
use crate::search::reify_types;
use crate::system::System;
use idts_kernel::certificate::{SymbolId, TypeId};
use rustc_hash::FxHashSet;

pub fn explain(system: &mut System, types: &[TypeId]) -> Option<Node> {
    let (old_symbols, old_rules) = (system.symbols.len(), system.rules.len());
    reify_types(system, types)?;
    name_new_parts(system, old_symbols, old_rules);
    let notation = Notation::new(system);
    let lines = (old_symbols as u32..).map(SymbolId).zip(types).map(|(symbol, &ty)| {
        let line = Node::formula(notation.symbol(symbol)).words(" applies the functions of type ");
        line.code(notation.ty(&system.store, ty))
    });
    let node = Node::text("Some applications become symbols, each with a rule that turns it back");
    Some(node.step("Transformation::Reify").children(lines))
}

/// The new symbols have no names, and the new rules' variables may have those of symbols.
fn name_new_parts(system: &mut System, old_symbols: usize, old_rules: usize) {
    let variables = system.rules[..old_rules].iter().flat_map(|rule| &rule.variables);
    let symbols: FxHashSet<_> = system.symbols.iter().map(|symbol| symbol.name.clone()).collect();
    let variables: FxHashSet<_> = variables.map(|variable| &variable.name).collect();
    let names = (1..).map(|n| if n == 1 { "apply".into() } else { format!("apply{n}") });
    let names = names.filter(|name| !symbols.contains(name) && !variables.contains(name));
    for (symbol, name) in system.symbols[old_symbols..].iter_mut().zip(names) {
        (symbol.name, symbol.arity) = (name, 2);
    }
    for variable in system.rules[old_rules..].iter_mut().flat_map(|rule| &mut rule.variables) {
        while symbols.contains(&variable.name) {
            variable.name.push('\'');
        }
    }
}
