//! Names that a format cannot hold, in a spelling that every solver reads and that we can undo.
//!
//! A character that may not appear becomes `%XX` for each of its bytes. A name that may not start as it does,
//! or that is a keyword, gets a `~` in front. Different names stay different.

use std::borrow::Cow;

use hashbrown::HashSet;
use percent_encoding::{percent_decode_str, percent_encode_byte};

use super::limits::check_name;
use super::messages::{Warnings, malformed, quote};
use crate::error::{Error, Result};
use crate::model::{Model, Names};

const PADDING: char = '~';

/// Which names a format holds as they are.
#[derive(Clone, Copy)]
pub(super) struct NameRules {
    pub(super) allows: fn(char) -> bool,
    /// Whether a name of allowed characters would still be taken for something else.
    pub(super) needs_padding: fn(&str) -> bool,
    /// Whether the objective needs a name that no row has.
    pub(super) objective_is_row: bool,
}

impl NameRules {
    /// The first line of a file holds the model's name, with any spaces inside it.
    const TITLE: Self = Self {
        allows: |character| !character.is_control(),
        needs_padding: |name| name.starts_with(' '),
        objective_is_row: false,
    };

    fn holds(&self, name: &str) -> bool {
        name.chars().all(self.allows) && !(self.needs_padding)(name) && !name.ends_with(' ')
    }

    fn escape(&self, name: &str) -> String {
        let mut escaped = String::with_capacity(name.len() + 1);
        for (offset, character) in name.char_indices() {
            let is_special = character == '%'
                || (character == PADDING && offset == 0)
                || (character == ' ' && offset + 1 == name.len());
            if (self.allows)(character) && !is_special {
                escaped.push(character);
            } else {
                escaped.extend(character.encode_utf8(&mut [0; 4]).bytes().map(percent_encode_byte));
            }
        }
        if (self.needs_padding)(&escaped) {
            escaped.insert(0, PADDING);
        }
        escaped
    }
}

/// A model's names as they go into a file.
pub(super) struct Spelled<'a> {
    pub(super) title: Cow<'a, str>,
    pub(super) objective: Cow<'a, str>,
    pub(super) further_objectives: Vec<Cow<'a, str>>,
    pub(super) columns: Vec<Cow<'a, str>>,
    pub(super) rows: Vec<Cow<'a, str>>,
    /// Whether the file needs the note that its names are escaped.
    pub(super) escaped: bool,
}

impl<'a> Spelled<'a> {
    pub(super) fn new(model: &'a Model, rules: NameRules, warnings: &mut Warnings) -> Result<Self> {
        let all = |names: &'a Names, count| (0..count).map(|index| names.get(index)).collect::<Vec<_>>();
        let mut further_objectives = objective_names(model);
        let mut names = Self {
            title: model.name.as_str().into(),
            objective: further_objectives.remove(0),
            further_objectives,
            columns: all(&model.column_names, model.column_count()),
            rows: all(&model.row_names, model.row_count()),
            escaped: false,
        };
        let clashes = |name: &str| rules.objective_is_row && model.find_row(name).is_some();
        // Readers take this word after the name for the layout.
        let title_misleads = model.name.ends_with(" FREE");
        names.escaped = names.objectives().any(|name| clashes(name))
            || title_misleads
            || !NameRules::TITLE.holds(&model.name)
            || names.items().any(|name| !rules.holds(name));
        if !names.escaped {
            return Ok(names);
        }
        let (mut count, mut example) = (0, String::new());
        let mut respell = |name: &mut Cow<'a, str>, escaped: String| {
            if *name != check_name(&escaped)? {
                count += 1;
                if count == 1 {
                    example = format!("{} as {}", quote(name), quote(&escaped));
                }
                *name = escaped.into();
            }
            Result::Ok(())
        };
        for name in names.columns.iter_mut().chain(&mut names.rows) {
            let escaped = rules.escape(name);
            respell(name, escaped)?;
        }
        for name in [&mut names.objective].into_iter().chain(&mut names.further_objectives) {
            let escaped = rules.escape(name);
            let escaped = if clashes(name) { second_spelling(&escaped) } else { escaped };
            respell(name, escaped)?;
        }
        let title = NameRules::TITLE.escape(&model.name);
        respell(&mut names.title, if title_misleads { title.replace(" FREE", "%20FREE") } else { title })?;
        warnings.general(format!(
            "names that not every reader of this format takes are escaped ({count} in all), such as {example}: \
             Anyplex reads the original names back"
        ));
        Ok(names)
    }

    pub(super) fn objectives(&self) -> impl Iterator<Item = &Cow<'a, str>> {
        [&self.objective].into_iter().chain(&self.further_objectives)
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &Cow<'a, str>> {
        self.columns.iter().chain(&self.rows).chain(self.objectives())
    }
}

/// Another spelling of an escaped name, which [`NameRules::escape`] gives to no name.
fn second_spelling(escaped: &str) -> String {
    match escaped.strip_prefix(PADDING) {
        None => format!("{PADDING}{escaped}"),
        Some(rest) => restore(&format!("{PADDING}{rest}")).bytes().map(percent_encode_byte).collect(),
    }
}

/// Objectives without a name are called `obj`, `obj2` and so on, unless a row or another objective is.
fn objective_names(model: &Model) -> Vec<Cow<'_, str>> {
    let given = HashSet::<&str>::from_iter(model.objective_names());
    let invent = |index: usize| {
        let mut name = if index == 0 { "obj".into() } else { format!("obj{}", index + 1) };
        while model.find_row(&name).is_some() || given.contains(name.as_str()) {
            name.push('_');
        }
        name.into()
    };
    let names = model.objective_names().enumerate();
    names.map(|(index, name)| if name.is_empty() { invent(index) } else { name.into() }).collect()
}

fn same_once_restored(name: &str) -> Error {
    malformed(format!("two names are both {} once their escapes are undone", quote(name)))
}

/// The name that was escaped. Text that no escaping gives stays as it is.
fn restore(name: &str) -> Cow<'_, str> {
    let bare = name.strip_prefix(PADDING).filter(|rest| !rest.is_empty()).unwrap_or(name);
    percent_decode_str(bare).decode_utf8().ok().filter(|text| !text.contains('\0')).unwrap_or(name.into())
}

/// Finds a name as another solver gives it back, which may have read it in a file of ours.
pub(super) fn find_written(names: &Names, count: usize, name: &str) -> Option<usize> {
    names.find(name, count).or_else(|| names.find(&restore(name), count))
}

/// Undoes the escapes in a model that has just been read.
pub(super) fn restore_names(model: &mut Model) -> Result<()> {
    model.name = restore(&model.name).into_owned();
    model.objective_name = restore(&model.objective_name).into_owned();
    for objective in &mut model.further_objectives {
        objective.name = restore(&objective.name).into_owned();
    }
    model.objective_names().try_fold(HashSet::new(), |mut seen, name| {
        if seen.insert(name) { Ok(seen) } else { Err(same_once_restored(name)) }
    })?;
    let counts = (model.column_count(), model.row_count());
    for (names, count, letter) in
        [(&mut model.column_names, counts.0, 'C'), (&mut model.row_names, counts.1, 'R')]
    {
        if (0..count).filter_map(|index| names.given(index)).all(|name| restore(name) == name) {
            continue;
        }
        let mut restored = Names::new(letter);
        for (index, name) in (0..count).filter_map(|index| Some((index, restore(names.given(index)?)))) {
            if restored.find_given(&name).is_some() {
                return Err(same_once_restored(&name));
            }
            restored.set(index, &name);
        }
        *names = restored;
    }
    Ok(())
}
