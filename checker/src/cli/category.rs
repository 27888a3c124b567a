//! The competition's categories. In some, the question is not the one that the file alone asks:
//! an ARI file does not name its strategy.

use crate::diagnostic::quoted;
use crate::problem::Caveat;

/// Words in the names of the categories that allow only some of the steps.
const STRATEGIES: [&str; 3] = ["innermost", "outermost", "contextsensitive"];

/// Words in the names of the categories that are not about the termination of terms.
const OTHER_QUESTIONS: [&str; 5] = ["complexity", "confluence", "cycle", "probabilistic", "ptrs"];

/// What the category adds to the meaning of a file, if anything.
pub fn caveat(category: &str) -> Option<Caveat> {
    let letters: String = category.to_lowercase().matches(char::is_alphabetic).collect();
    let has_any = |words: &[&str]| words.iter().any(|word| letters.contains(word));
    let category = quoted(category);
    if has_any(&OTHER_QUESTIONS) {
        Some(Caveat::unrelated(format!("the question of the category {category}"), 0..0))
    } else if has_any(&STRATEGIES) {
        Some(Caveat::narrowing(format!("the strategy of the category {category}"), 0..0))
    } else {
        None
    }
}
