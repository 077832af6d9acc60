//! Imports run one way, as the table in `docs/architecture.md` says, and the files of a module form no circle.

mod imports;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use imports::Crate;

/// The files of a module, without its tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
    } else {
        vec![path.into()]
    }
}

#[test]
fn a_module_uses_only_those_above_it() {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let rows = page.lines().skip_while(|line| *line != "| Module | Purpose |").skip(2);
    let mut levels = BTreeMap::new();
    for (level, row) in rows.map_while(|row| row.split('|').nth(1)).enumerate() {
        levels.extend(row.split('`').skip(1).step_by(2).map(|module| (module, level)));
    }
    let mut imports = 0;
    for path in fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "unstable", "bin"].contains(&module) {
            continue;
        }
        for file in sources(&path) {
            let text = fs::read_to_string(&file).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
            for rest in lines.flat_map(|line| line.split("crate::").skip(1)) {
                let used =
                    rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
                let is_above = levels.get(used).is_some_and(|&level| level < levels[module]);
                assert!(used == module || is_above, "{} uses crate::{rest}", file.display());
                imports += 1;
            }
        }
    }
    assert!(imports > 100);
}

/// A shortest way from a file back to itself.
fn circle<'a>(
    dependencies: &BTreeMap<&'a Path, BTreeSet<&'a Path>>,
    start: &'a Path,
) -> Option<Vec<&'a Path>> {
    let mut seen = BTreeSet::new();
    let mut ways = VecDeque::from([vec![start]]);
    while let Some(way) = ways.pop_front() {
        for &next in dependencies[way.last().unwrap()].iter().filter(|&&next| seen.insert(next)) {
            let longer = [&way[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            ways.push_back(longer);
        }
    }
    None
}

#[test]
fn files_form_no_circle() {
    let mut circles = String::new();
    for root in ["src/lib.rs", "src/bin/anyplex/main.rs"] {
        let files = Crate::read(Path::new(root));
        let dependencies = files.dependencies();
        for way in dependencies.keys().filter_map(|file| circle(&dependencies, file)) {
            let names: Vec<_> = way.iter().map(|file| file.display().to_string()).collect();
            circles += &format!("{}\n", names.join(" -> "));
        }
    }
    assert!(circles.is_empty(), "these files depend on themselves:\n{circles}");
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("circle");
    fs::create_dir_all(root.join("inner")).unwrap();
    for (file, text) in [
        ("lib.rs", "mod inner; mod outer; pub use outer::Outer;"),
        ("outer.rs", "use crate::inner::{self, Leaf}; pub struct Outer(Leaf, inner::Second);"),
        ("inner/mod.rs", "mod first; mod leaf; pub(crate) use {first::First as Second, leaf::Leaf};"),
        ("inner/first.rs", "pub struct First(Box<super::super::Outer>);"),
        ("inner/leaf.rs", "pub struct Leaf; #[cfg(test)] mod tests { use crate::Outer; }"),
    ] {
        fs::write(root.join(file), text).unwrap();
    }
    let files = Crate::read(&root.join("lib.rs"));
    let dependencies = files.dependencies();
    let in_circles = dependencies.keys().copied().filter(|file| circle(&dependencies, file).is_some());
    assert_eq!(in_circles.collect::<Vec<_>>(), [root.join("inner/first.rs"), root.join("outer.rs")]);
}
