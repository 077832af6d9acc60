//! Hints for a name or a value that is misspelt.

/// "; did you mean ...?" where one of the words is near the text.
pub(super) fn suggestion<'a>(text: &str, words: impl Iterator<Item = &'a str>) -> String {
    let text: String = text.chars().take(64).flat_map(char::to_lowercase).collect();
    let scored = words.map(|word| (strsim::jaro_winkler(&text, word), word));
    let nearest = scored.filter(|(score, _)| *score > 0.75).max_by(|left, right| left.0.total_cmp(&right.0));
    nearest.map_or_else(String::new, |(_, word)| format!("; did you mean '{word}'?"))
}

pub(super) fn unknown_choice(text: &str, choices: &[&str]) -> String {
    format!(
        "'{}' is not one of {}{}",
        text.escape_debug(),
        choices.join(", "),
        suggestion(text, choices.iter().copied())
    )
}
