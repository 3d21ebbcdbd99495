//! The binding file: TOML rules that say what a model's variables mean.

use super::text;
use crate::binding::{Binding, NAME, Role, Rule};
use crate::diagnostic::{Diagnostic, Errors, Result, Warned};
use crate::limits;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use toml::Spanned;

const VERSION: u32 = 1;
/// Serves every trace in its folder that has no binding of its own.
const SHARED_NAME: &str = "binding.toml";
const OPENING_COMMENT: &str = "# What a model's variables mean, for Trackside. \
                               The first rule that fits a variable decides it.";

/// A binding's rules start within this many lines that are neither blank nor comments.
const LINES_SEARCHED: usize = 3;
/// How many faulty rules are reported at once.
const MOST_LISTED: usize = 20;

/// A whole file. Its rules are read with their places, for messages, and written without.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct StoredBinding<R> {
    version: u32,
    #[serde(default = "Vec::new")]
    bind: Vec<R>,
}

/// One `[[bind]]` table.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a [[bind]] table")]
struct StoredRule {
    variable: String,
    role: String,
    name: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    values: BTreeMap<String, String>,
}

impl StoredRule {
    fn of(rule: &Rule) -> Self {
        Self {
            variable: rule.variable.clone(),
            role: rule.role.word().to_owned(),
            name: rule.name.clone(),
            values: rule.values.clone(),
        }
    }

    fn into_rule(self) -> Result<Rule, Diagnostic> {
        let role = role_named(&self.role)?;
        check_pattern(&self.variable)?;

        Ok(Rule {
            variable: self.variable,
            role,
            name: self.name,
            values: self.values,
        })
    }
}

/// Whether text is meant as a binding file.
pub fn is_binding(text: &str) -> bool {
    let starts_the_rules = |line: &str| {
        let key = line.split('=').next().unwrap_or_default();
        line.starts_with("[[bind]]") || key.trim() == "bind"
    };

    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .take(LINES_SEARCHED)
        .any(starts_the_rules)
}

/// Reads the bytes of a file that must be a binding. Other files are recognised by their rules, but
/// this takes one that has none, and names the line where they are misspelt.
pub fn read_file(path: &Path, bytes: Vec<u8>) -> Result<Warned<Binding>> {
    let in_file = |errors: Errors| errors.in_file(path.display());

    let decoded = text::decode(bytes).map_err(in_file)?;
    let binding = read(&decoded.value).map_err(in_file)?;
    Ok(decoded.map(|_| binding).in_file(path.display()))
}

pub fn read(text: &str) -> Result<Binding> {
    check_size(text)?;
    // The version first: a newer file's other keys would only confuse the message.
    check_version(text)?;

    let stored: StoredBinding<Spanned<StoredRule>> =
        toml::from_str(text).map_err(|error| malformed(&error, text))?;

    let mut rules = Vec::new();
    let mut errors = Vec::new();
    for rule in stored.bind {
        let start = rule.span().start;
        match rule.into_inner().into_rule() {
            Ok(rule) => rules.push(rule),
            Err(error) => errors.push(error.at_line(line_at(text, start))),
        }
        if errors.len() == MOST_LISTED {
            break;
        }
    }

    if !errors.is_empty() {
        return Err(Errors(errors));
    }
    Ok(Binding { rules })
}

fn check_size(text: &str) -> Result<(), Diagnostic> {
    if text.len() <= limits::BINDING_BYTES {
        return Ok(());
    }

    let kibibytes = limits::BINDING_BYTES >> 10;
    let message = format!("the binding is over the limit of {kibibytes} KiB");
    Err(Diagnostic::error(message)
        .at_line(1)
        .hint("let one rule serve many variables, with {name} and *"))
}

/// Refuses another version. A file whose version cannot be read is reported later, as malformed.
fn check_version(text: &str) -> Result<(), Diagnostic> {
    let Some(version) = stated_version(text) else {
        return Ok(());
    };
    if version == i64::from(VERSION) {
        return Ok(());
    }

    let message = format!("this binding is version {version}, and only {VERSION} is known here");
    Err(Diagnostic::error(message)
        .at_line(line_at(text, text.find("version").unwrap_or(0)))
        .hint("use a newer Trackside"))
}

fn stated_version(text: &str) -> Option<i64> {
    let table: toml::Table = text.parse().ok()?;
    table.get("version")?.as_integer()
}

fn malformed(error: &toml::de::Error, text: &str) -> Diagnostic {
    let start = error.span().map_or(0, |span| span.start);

    Diagnostic::error(format!("malformed binding: {}", error.message()))
        .at_line(line_at(text, start))
        .hint("write version = 1, then for each rule [[bind]], variable = \"…\" and role = \"…\"")
}

fn line_at(text: &str, offset: usize) -> usize {
    text::line_after(&text.as_bytes()[..offset.min(text.len())])
}

fn role_named(word: &str) -> Result<Role, Diagnostic> {
    let is_meant = |role: &Role| role.word().eq_ignore_ascii_case(word.trim());

    Role::ALL.into_iter().find(is_meant).ok_or_else(|| {
        let roles = Role::ALL.map(Role::word).join(", ");
        Diagnostic::error(format!("unknown role \"{word}\"")).hint(format!("the roles are {roles}"))
    })
}

fn check_pattern(pattern: &str) -> Result<(), Diagnostic> {
    let around_the_name = pattern.replacen(NAME, "", 1);
    if !around_the_name.contains(['{', '}']) {
        return Ok(());
    }

    let message = format!("the pattern \"{pattern}\" has braces other than one {NAME}");
    let hint = format!("write {NAME} once, where the thing's or train's name stands");
    Err(Diagnostic::error(message).hint(hint))
}

/// The text of a binding file.
pub fn write(binding: &Binding) -> String {
    let stored = StoredBinding {
        version: VERSION,
        bind: binding.rules.iter().map(StoredRule::of).collect(),
    };

    let rules = toml::to_string(&stored).expect("strings and tables are TOML");
    format!("{OPENING_COMMENT}\n{rules}")
}

/// Where a trace's own binding is saved: `run.txt` has `run.binding.toml`.
pub fn path_for(trace: &Path) -> PathBuf {
    trace.with_extension(SHARED_NAME)
}

/// The binding file that applies to a trace: its own, or else its folder's `binding.toml`.
pub fn beside(trace: &Path) -> Option<PathBuf> {
    [path_for(trace), trace.with_file_name(SHARED_NAME)]
        .into_iter()
        .find(|path| path.is_file())
}
