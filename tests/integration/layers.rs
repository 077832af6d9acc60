//! Imports run one way, as the table in `docs/architecture.md` says.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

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
    let rows = page.lines().skip_while(|line| *line != "| Module | Job |").skip(2);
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
                let used = rest.split(|letter: char| !letter.is_alphanumeric()).next().unwrap();
                let is_above = levels.get(used).is_some_and(|&level| level < levels[module]);
                assert!(used == module || is_above, "{} uses crate::{rest}", file.display());
                imports += 1;
            }
        }
    }
    assert!(imports > 100);
}
