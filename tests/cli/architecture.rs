//! Imports run one way: between the top modules in the order of the table in
//! `docs/architecture.md`, and with no circle among the files and folders of any one folder.

use crate::support::{project, project_text};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The names from the crate's root down, as in `["verify", "search", "locks"]`.
type ModulePath = Vec<String>;

/// The code of every module.
struct Crate(BTreeMap<ModulePath, String>);

impl Crate {
    fn read() -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.read_folder(Path::new(&project("src")), &[]);
        modules
    }

    fn read_folder(&mut self, folder: &Path, parent: &[String]) {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            match name {
                // Tests may use anything.
                "tests" | "lib" | "main" => continue,
                "mod" => {}
                _ => module.push(name.to_owned()),
            }

            if path.is_dir() {
                self.read_folder(&path, &module);
            } else {
                let text = std::fs::read_to_string(&path).unwrap();
                self.0.insert(module, without_comments_or_tests(&text));
            }
        }
    }

    /// Each pair of siblings of which the first, or something inside it, uses the second.
    fn sibling_uses(&self) -> BTreeSet<(ModulePath, ModulePath)> {
        let mut uses = BTreeSet::new();
        for (user, code) in &self.0 {
            for path in paths_named(user, code) {
                let used = self.module_defining(&path);
                let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
                if shared < user.len() && shared < used.len() {
                    uses.insert((user[..=shared].to_vec(), used[..=shared].to_vec()));
                }
            }
        }
        uses
    }

    /// The module that a path leads to, following a parent's re-export one step down.
    fn module_defining(&self, path: &[String]) -> ModulePath {
        let is_module = |&length: &usize| self.0.contains_key(&path[..length]);
        let length = (1..=path.len()).rfind(is_module).unwrap_or(0);
        let (module, item) = path.split_at(length);
        let (Some(code), Some(item)) = (self.0.get(module), item.first()) else {
            return module.to_vec();
        };

        for statement in code.split("use ").skip(1) {
            for imported in paths_in(&mut &*statement) {
                let child = [module, &imported[..1]].concat();
                if self.0.contains_key(&child) {
                    assert_ne!(
                        imported.last().unwrap(),
                        "*",
                        "a glob hides {child:?}'s users"
                    );
                    if imported.last() == Some(item) {
                        return child;
                    }
                }
            }
        }
        module.to_vec()
    }
}

fn without_comments_or_tests(text: &str) -> String {
    let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = product.lines().map(str::trim);
    let code: Vec<_> = lines.filter(|line| !line.starts_with("//")).collect();
    code.join(" ")
}

/// Every path in a module's code that starts with `crate` or `super`, from the crate's root.
fn paths_named(module: &[String], code: &str) -> Vec<ModulePath> {
    let starts = code
        .match_indices("crate::")
        .chain(code.match_indices("super::"));
    let mut paths = Vec::new();

    for (start, _) in starts.filter(|&(start, _)| !code[..start].ends_with("::")) {
        for written in paths_in(&mut &code[start..]) {
            let mut path = module.to_vec();
            for name in written {
                match &*name {
                    "crate" => path.clear(),
                    "super" => path.truncate(path.len() - 1),
                    _ => path.push(name),
                }
            }
            paths.push(path);
        }
    }

    paths
}

/// Reads one tree such as `a::{b, c::D}` from the start of some code, and gives its paths.
fn paths_in(code: &mut &str) -> Vec<Vec<String>> {
    let mut paths = Vec::new();

    if let Some(rest) = code.strip_prefix('{') {
        *code = rest.trim_start();
        while !code.starts_with('}') {
            paths.extend(paths_in(code));
            let next = code.find([',', '}']).unwrap();
            *code = code[next..].trim_start_matches([',', ' ']);
        }
        *code = &code[1..];
        return paths;
    }

    let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '*';
    let (name, rest) = code.split_at(code.find(|c| !is_in_name(c)).unwrap_or(code.len()));
    let Some(rest) = rest.strip_prefix("::") else {
        *code = rest;
        return vec![vec![name.to_owned()]];
    };

    *code = rest;
    for mut path in paths_in(code) {
        path.insert(0, name.to_owned());
        paths.push(path);
    }
    paths
}

/// The row of each top module in the page's table of modules.
fn documented_rows() -> BTreeMap<String, usize> {
    let page = project_text("docs/architecture.md");
    let table = page
        .lines()
        .skip_while(|line| !line.starts_with("| module |"))
        .take_while(|line| line.starts_with('|'));

    let mut rows = BTreeMap::new();
    for (row, line) in table.enumerate() {
        for name in line.split('|').nth(1).unwrap().split(',') {
            rows.insert(name.trim_matches([' ', '`']).to_owned(), row);
        }
    }
    rows
}

#[test]
fn a_module_imports_only_from_rows_above_its_own() {
    let row_of = documented_rows();
    let mut uses = Crate::read().sibling_uses();
    uses.retain(|(user, _)| user.len() == 1);

    assert!(uses.contains(&(vec!["replay".into()], vec!["interlocking".into()])));
    for (user, used) in uses {
        assert!(
            row_of[&used[0]] < row_of[&user[0]],
            "{user:?} uses {used:?}"
        );
    }
}

#[test]
fn no_modules_import_one_another_in_a_circle() {
    let mut uses = Crate::read().sibling_uses();
    assert!(uses.iter().any(|(user, _)| user.len() > 2));

    // A use can be part of a circle only if its user is used, and what it uses is a user.
    loop {
        let before = uses.clone();
        uses.retain(|(user, used)| {
            before.iter().any(|(_, it)| it == user) && before.iter().any(|(it, _)| it == used)
        });
        if uses == before {
            break;
        }
    }

    let circles: Vec<_> = uses
        .iter()
        .map(|(user, used)| format!("{} uses {}", user.join("::"), used.join("::")))
        .collect();
    assert!(circles.is_empty(), "{circles:#?}");
}
