//! The recursor of every strictly positive type follows the General Schema.

use idts_search::{Options, Outcome, Problem, prove};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// A constructor's argument: a function from earlier types, or from functions on them, to a type
/// that may be of its own class.
#[derive(Clone, Debug)]
struct Argument {
    inputs: Vec<Vec<Index>>,
    output: Index,
}

#[derive(Clone, Debug)]
struct Inductive {
    constructors: Vec<Vec<Argument>>,
    /// The sorts in the result type of its recursor.
    result: Vec<Index>,
}

fn classes() -> impl Strategy<Value = Vec<Vec<Inductive>>> {
    let sorts = || vec(any::<Index>(), 1..3);
    let argument = (vec(sorts(), 0..3), any::<Index>())
        .prop_map(|(inputs, output)| Argument { inputs, output });
    let inductive = (vec(vec(argument, 0..3), 0..3), sorts())
        .prop_map(|(constructors, result)| Inductive { constructors, result });
    vec(vec(inductive, 1..4), 1..3)
}

fn arrows(choices: &[Index], sorts: &[String]) -> String {
    choices.iter().map(|choice| choice.get(sorts).as_str()).collect::<Vec<_>>().join(" -> ")
}

fn argument_type(argument: &Argument, earlier: &[String], all: &[String]) -> String {
    let inputs = argument.inputs.iter().map(|input| format!("({}) -> ", arrows(input, earlier)));
    inputs.collect::<String>() + argument.output.get::<String>(all)
}

/// Declares a class of types and their recursors, and adds the types to `sorts`.
fn declare(class: &[Inductive], sorts: &mut Vec<String>) -> String {
    let first = sorts.len();
    sorts.extend((0..class.len()).map(|number| format!("t{}", first + number)));
    let (mut text, mut recursors) = (String::new(), Vec::new());
    for (number, inductive) in class.iter().enumerate() {
        // A constructor that holds the next type makes the class mutually inductive.
        let (sort, next) = (&sorts[first + number], &sorts[first + (number + 1) % class.len()]);
        text += &format!("inductive {sort} = {sort}_link({next})\n");
        for (position, arguments) in inductive.constructors.iter().enumerate() {
            let types: Vec<_> =
                arguments.iter().map(|it| argument_type(it, &sorts[..first], sorts)).collect();
            text += &format!("  | {sort}_{position}({})\n", types.join(", "));
        }
        recursors.push(format!("{sort}_rec : {sort} -> {}", arrows(&inductive.result, sorts)));
    }
    text + &format!("recursor {}\n", recursors.join(", "))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_generated_recursor_is_certified_by_the_schema_alone(
        classes in classes(),
        relation in select(&["", "reduction beta", "matching patterns"][..]),
    ) {
        let mut sorts = vec!["base".to_owned()];
        let mut text = format!("{relation}\nsort base\n");
        text.extend(classes.iter().map(|class| declare(class, &mut sorts)));
        let problem = Problem::parse("generated.idts", text.as_bytes()).unwrap();
        let mut options = Options::default();
        options.schema_only = true;
        let outcome = prove(&problem, &options);
        prop_assert!(matches!(outcome, Outcome::Yes(_)), "{text}\n{outcome:?}");
    }
}
