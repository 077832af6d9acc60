//! Which source files name an item of which others.
//!
//! It follows paths and not types, so it does not see a call of a method that another file adds to a type.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The segments of a Rust path. That of a module starts from the root of its crate.
type Segments = Vec<String>;

/// The names in one file, outside its tests.
#[derive(Default)]
struct Source {
    file: PathBuf,
    /// The modules that it declares.
    children: BTreeSet<String>,
    /// The items that it defines.
    items: BTreeSet<String>,
    imports: BTreeMap<String, Segments>,
    glob_imports: Vec<Segments>,
    /// The paths in its code and its private imports. A re-export alone mentions nothing.
    mentions: BTreeSet<Segments>,
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

fn starts_with_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), TokenTree::Punct(second), ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && second.as_char() == ':')
}

/// What follows the item that the tokens begin with.
fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_end = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is_mark(Some(token), ';'),
    };
    tokens.iter().position(is_end).map_or(&[], |end| &tokens[end + 1..])
}

impl Source {
    fn scan(&mut self, stream: TokenStream) {
        const DEFINING: [&str; 7] = ["const", "enum", "fn", "static", "struct", "trait", "type"];
        let tokens: Vec<_> = stream.into_iter().collect();
        let mut rest = &tokens[..];
        let mut is_public = false;
        while let [token, following @ ..] = rest {
            rest = following;
            match token {
                TokenTree::Group(group) if group.to_string().replace(' ', "") == "[cfg(test)]" => {
                    rest = after_item(rest);
                }
                TokenTree::Group(_) if is_public => continue,
                TokenTree::Group(group) => self.scan(group.stream()),
                // A field, a method or an associated item follows, and no path begins.
                TokenTree::Punct(dot) if dot.as_char() == '.' && dot.spacing() == Spacing::Alone => {
                    rest = if let [TokenTree::Ident(_), after @ ..] = rest { after } else { rest };
                }
                TokenTree::Ident(word) if word == "use" && !is_mark(rest.first(), '<') => {
                    let end = rest.iter().position(|token| is_mark(Some(token), ';')).unwrap();
                    self.import(Vec::new(), &rest[..end], is_public);
                    rest = &rest[end..];
                }
                TokenTree::Ident(word) if word == "mod" && is_mark(rest.get(1), ';') => {
                    self.children.insert(rest[0].to_string());
                    rest = &rest[1..];
                }
                TokenTree::Ident(word) if DEFINING.iter().any(|defining| word == defining) => {
                    self.items.extend(rest.first().map(TokenTree::to_string));
                }
                TokenTree::Ident(word) => {
                    let mut path = vec![word.to_string()];
                    while let (true, [_, _, TokenTree::Ident(next), after @ ..]) =
                        (starts_with_separator(rest), rest)
                    {
                        path.push(next.to_string());
                        rest = after;
                    }
                    self.mentions.insert(path);
                }
                _ => {}
            }
            is_public = is_word(Some(token), "pub");
        }
    }

    fn import(&mut self, mut path: Segments, tree: &[TokenTree], is_public: bool) {
        let mut alias = None;
        for (index, token) in tree.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let list: Vec<_> = group.stream().into_iter().collect();
                    let branches =
                        list.split(|token| is_mark(Some(token), ',')).filter(|tree| !tree.is_empty());
                    return branches.for_each(|branch| self.import(path.clone(), branch, is_public));
                }
                TokenTree::Ident(word) if word == "as" => {
                    alias = Some(tree[index + 1].to_string());
                    break;
                }
                TokenTree::Ident(word) if word != "self" || path.is_empty() => path.push(word.to_string()),
                _ if is_mark(Some(token), '*') => return self.glob_imports.push(path),
                _ => {}
            }
        }
        if !is_public {
            self.mentions.insert(path.clone());
        }
        self.imports.insert(alias.unwrap_or_else(|| path.last().unwrap().clone()), path);
    }
}

/// What a path leads to.
enum Target {
    Module(Segments),
    /// An item that this module defines.
    Item(Segments),
}

/// The files of a crate, by module.
pub struct Crate(BTreeMap<Segments, Source>);

impl Crate {
    /// Reads the root file and the modules beneath it, but for those that `#[path]` takes from elsewhere.
    pub fn read(root: &Path) -> Self {
        let mut sources = BTreeMap::new();
        let mut pending = vec![(Segments::new(), root.to_path_buf())];
        while let Some((module, file)) = pending.pop() {
            let mut source = Source { file, ..Source::default() };
            source.scan(fs::read_to_string(&source.file).unwrap().parse().unwrap());
            for child in &source.children {
                let child = [&module[..], std::slice::from_ref(child)].concat();
                let stem = root.with_file_name(child.join("/"));
                let file =
                    [stem.with_extension("rs"), stem.join("mod.rs")].into_iter().find(|file| file.exists());
                pending.extend(file.map(|file| (child, file)));
            }
            sources.insert(module, source);
        }
        Self(sources)
    }

    /// For each file, the other files that define what it names.
    pub fn dependencies(&self) -> BTreeMap<&Path, BTreeSet<&Path>> {
        let of = |module: &Segments, source: &Source| {
            let targets = source.mentions.iter().filter_map(|path| self.resolve(module, path));
            let defining = targets.filter_map(|target| match target {
                Target::Item(other) if other != *module => Some(&*self.0[&other].file),
                _ => None,
            });
            defining.collect()
        };
        self.0.iter().map(|(module, source)| (&*source.file, of(module, source))).collect()
    }

    /// Nothing for a local name, or for one of another crate.
    fn resolve(&self, module: &Segments, path: &[String]) -> Option<Target> {
        let Some((first, rest)) = path.split_first() else { return Some(Target::Module(module.clone())) };
        let source = self.0.get(module)?;
        let target = match first.as_str() {
            "crate" => Target::Module(Segments::new()),
            "self" => Target::Module(module.clone()),
            "super" => Target::Module(module.split_last()?.1.to_vec()),
            // A function may share its name with a module, but only the module can begin a longer path.
            _ if source.children.contains(first)
                && !(rest.is_empty() && source.imports.contains_key(first)) =>
            {
                Target::Module([&module[..], std::slice::from_ref(first)].concat())
            }
            _ => match source.imports.get(first) {
                // Only a macro is imported under its own name alone.
                Some(import) if import.len() == 1 => Target::Item(module.clone()),
                Some(import) if import[0] == *first && !source.children.contains(first) => return None,
                Some(import) => self.resolve(module, import)?,
                None if source.items.contains(first) => Target::Item(module.clone()),
                None => source.glob_imports.iter().filter(|glob| glob[0] != *first).find_map(|glob| {
                    let Target::Module(other) = self.resolve(module, glob)? else { return None };
                    self.0.get(&other)?.items.contains(first).then_some(Target::Item(other))
                })?,
            },
        };
        match target {
            Target::Module(inner) => self.resolve(&inner, rest),
            item => Some(item),
        }
    }
}
