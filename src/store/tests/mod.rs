mod behaviour;
mod oracle;
mod papers;
mod projection;
mod random;
mod text;

use super::Store;
use crate::number::Number;

/// Adds constraints that are separated by semicolons, and must be accepted.
fn fill(store: &mut Store, constraints: &str) {
    for text in constraints.split(';') {
        assert!(store.add_text(text).unwrap().is_accepted(), "{text}");
    }
}

fn store_of(constraints: &str) -> Store {
    let mut store = Store::new();
    fill(&mut store, constraints);
    store
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// The projection onto variables that are separated by spaces.
fn projected(store: &mut Store, names: &str) -> Vec<String> {
    let variables: Vec<_> = names.split_whitespace().map(|name| store.find_variable(name).unwrap()).collect();
    let projection = store.project(&variables).unwrap();
    store.format_projection(&projection).unwrap()
}
