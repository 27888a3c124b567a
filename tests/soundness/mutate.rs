//! Changes to one field of any serialisable value, so that new steps are covered as they come.

use crate::generate::below;
use crate::naive::pick;
use fastrand::Rng;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;
use std::collections::BTreeMap;

const VALUES_FOR_EACH_FIELD: usize = 64;

/// Values that each field was seen to have. They supply other variants, and whole steps.
#[derive(Default)]
pub struct Mutator {
    seen: BTreeMap<String, Vec<Value>>,
}

/// Calls `visit` on each value, with the name of its field and a `*` for each list in between.
fn walk(value: &mut Value, field: &str, visit: &mut dyn FnMut(&str, &mut Value)) {
    match value {
        Value::Array(items) => {
            let field = format!("{field}*");
            items.iter_mut().for_each(|item| walk(item, &field, visit));
        }
        Value::Object(fields) => fields.iter_mut().for_each(|(name, it)| walk(it, name, visit)),
        _ => {}
    }
    visit(field, value);
}

impl Mutator {
    pub fn learn(&mut self, original: &impl Serialize, random: &mut Rng) {
        walk(&mut serde_json::to_value(original).unwrap(), "", &mut |field, value| {
            let seen = self.seen.entry(field.into()).or_default();
            if !seen.contains(value) {
                if seen.len() == VALUES_FOR_EACH_FIELD {
                    seen.swap_remove(below(random, VALUES_FOR_EACH_FIELD));
                }
                seen.push(value.clone());
            }
        });
    }

    /// Another value of the type, if a few tries give one.
    pub fn mutate<T: Serialize + DeserializeOwned + PartialEq>(
        &self,
        original: &T,
        random: &mut Rng,
    ) -> Option<T> {
        let (mut whole, mut places) = (serde_json::to_value(original).unwrap(), 0);
        walk(&mut whole, "", &mut |_, _| places += 1);
        (0..10).find_map(|_| {
            let (mut changed, chosen, mut place) = (whole.clone(), below(random, places), 0);
            walk(&mut changed, "", &mut |field, value| {
                if place == chosen {
                    self.change(field, value, random);
                }
                place += 1;
            });
            serde_json::from_value(changed).ok().filter(|changed| changed != original)
        })
    }

    fn change(&self, field: &str, value: &mut Value, random: &mut Rng) {
        match value {
            Value::Bool(flag) => *flag = !*flag,
            Value::Number(number) => {
                let old = number.as_i64().unwrap_or(0);
                let near = [old - 1, old + 1, old - 1, old + 1, random.i64(0..=old.abs() + 2)];
                let far = [0, i64::from(u32::MAX), i64::from(i32::MAX), -old];
                let choices = if random.u32(..8) > 0 { &near[..] } else { &far };
                *number = (*pick(random, choices)).into();
            }
            Value::Array(items) if random.u32(..4) > 0 => self.change_list(field, items, random),
            _ => *value = self.other(field, random),
        }
    }

    fn change_list(&self, field: &str, items: &mut Vec<Value>, random: &mut Rng) {
        let [one, other] = [(); 2].map(|()| below(random, items.len().max(1)));
        match random.u32(..4) {
            0 if !items.is_empty() => drop(items.remove(one)),
            1 if !items.is_empty() => items.insert(other, items[one].clone()),
            2 if !items.is_empty() => items.swap(one, other),
            _ => items
                .insert(below(random, items.len() + 1), self.other(&format!("{field}*"), random)),
        }
    }

    fn other(&self, field: &str, random: &mut Rng) -> Value {
        self.seen.get(field).map_or(Value::Null, |seen| pick(random, seen).clone())
    }
}
