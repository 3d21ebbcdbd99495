//! The binding file: TOML rules that say what a model's variables mean.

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

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct File<Entry> {
    version: u32,
    #[serde(default = "Vec::new")]
    bind: Vec<Entry>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    variable: String,
    role: String,
    name: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    values: BTreeMap<String, String>,
}

/// Whether text is meant as a binding file.
pub fn is_binding(text: &str) -> bool {
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_rules = |line: &str| {
        line.starts_with("[[bind]]") || line.split('=').next().map(str::trim) == Some("bind")
    };
    lines.take(3).any(is_rules)
}

/// Reads a file that must be a binding.
pub fn open(path: &Path) -> Result<Warned<Binding>> {
    let attempt = || {
        let Warned {
            value: text,
            warnings,
        } = super::text::decode(super::files::read(path)?)?;
        Ok(Warned {
            value: read(&text)?,
            warnings,
        }
        .in_file(path.display()))
    };
    attempt().map_err(|errors: Errors| errors.in_file(path.display()))
}

pub fn read(text: &str) -> Result<Binding> {
    if text.len() > limits::BINDING_BYTES {
        let error = Diagnostic::error(format!(
            "the binding is over the limit of {} KiB",
            limits::BINDING_BYTES >> 10
        ));
        return Err(error
            .at_line(1)
            .hint("let one rule serve many variables, with {name} and *")
            .into());
    }
    let line = |offset: usize| {
        memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count() + 1
    };
    let version = text
        .parse::<toml::Table>()
        .ok()
        .and_then(|table| table.get("version")?.as_integer());
    if let Some(version) = version.filter(|&version| version != i64::from(VERSION)) {
        let error = Diagnostic::error(format!(
            "this binding is version {version}, and only {VERSION} is known here"
        ));
        return Err(error
            .at_line(line(text.find("version").unwrap_or(0)))
            .hint("use a newer Trackside")
            .into());
    }
    let file: File<Spanned<Entry>> = toml::from_str(text).map_err(|error| {
        Diagnostic::error(format!("malformed binding: {}", error.message()))
            .at_line(line(error.span().map_or(0, |span| span.start)))
            .hint(
                "write version = 1, then for each rule [[bind]], variable = \"…\" and role = \"…\"",
            )
    })?;
    let (mut rules, mut errors) = (Vec::new(), Vec::new());
    for entry in file.bind {
        let start = entry.span().start;
        match rule(entry.into_inner()) {
            Ok(rule) => rules.push(rule),
            Err(error) if errors.len() < 20 => errors.push(error.at_line(line(start))),
            Err(_) => break,
        }
    }
    if errors.is_empty() {
        Ok(Binding { rules })
    } else {
        Err(Errors(errors))
    }
}

fn rule(
    Entry {
        variable,
        role,
        name,
        values,
    }: Entry,
) -> Result<Rule, Diagnostic> {
    let Some(role) = Role::ALL
        .into_iter()
        .find(|known| known.word().eq_ignore_ascii_case(role.trim()))
    else {
        let roles = Role::ALL.map(Role::word).join(", ");
        return Err(Diagnostic::error(format!("unknown role \"{role}\""))
            .hint(format!("the roles are {roles}")));
    };
    if variable.replacen(NAME, "", 1).contains(['{', '}']) {
        let error = Diagnostic::error(format!(
            "the pattern \"{variable}\" has braces other than one {NAME}"
        ));
        return Err(error.hint(format!(
            "write {NAME} once, where the thing's or train's name stands"
        )));
    }
    Ok(Rule {
        variable,
        role,
        name,
        values,
    })
}

/// The text of a binding file.
pub fn write(binding: &Binding) -> String {
    let entry = |rule: &Rule| {
        let Rule {
            variable,
            role,
            name,
            values,
        } = rule.clone();
        Entry {
            variable,
            role: role.word().to_owned(),
            name,
            values,
        }
    };
    let file = File {
        version: VERSION,
        bind: binding.rules.iter().map(entry).collect(),
    };
    let rules = toml::to_string(&file).expect("strings and tables are TOML");
    format!(
        "# What a model's variables mean, for Trackside. The first rule that fits a variable decides it.\n{rules}"
    )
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
