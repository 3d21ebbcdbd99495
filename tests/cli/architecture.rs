//! Imports run one way, in the order of the table in `docs/architecture.md`.

use crate::support::{project, project_text};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn a_module_imports_only_from_rows_above_its_own() {
    let page = project_text("docs/architecture.md");
    let rows = page
        .lines()
        .skip_while(|line| !line.starts_with("| `"))
        .take_while(|line| line.starts_with('|'));
    let modules = |(row, line): (usize, &str)| {
        let names = line.split('|').nth(1).unwrap().split(',');
        names
            .map(|name| (name.trim_matches([' ', '`']).to_owned(), row))
            .collect::<Vec<_>>()
    };
    let row_of: BTreeMap<_, _> = rows.enumerate().flat_map(modules).collect();
    let root = PathBuf::from(project("src"));
    for file in sources(&root)
        .iter()
        .filter(|file| !file.ends_with("lib.rs") && !file.ends_with("main.rs"))
    {
        let own = file
            .strip_prefix(&root)
            .unwrap()
            .iter()
            .next()
            .unwrap()
            .to_str()
            .unwrap()
            .trim_end_matches(".rs");
        let text = std::fs::read_to_string(file).unwrap();
        for path in text.split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            assert!(
                used == own || row_of[used] < row_of[own],
                "{} uses {used}",
                file.display()
            );
        }
    }
}
