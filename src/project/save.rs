//! Writing the scheme, its table and the binding, and never over a file of another tool.

use super::open::sha256;
use super::{Project, Role, Source, no_layout};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::{self, SchemeFormat, files, native, table};
use crate::layout;
use std::path::Path;
use std::sync::Arc;

impl Project {
    /// The file that Save writes without asking: our own scheme file, as it was when it was read.
    pub fn scheme_path(&self) -> Option<&Path> {
        let source = self.sources.get(&Role::Layout)?;
        (self.format == Some(SchemeFormat::Native) && !source.bundled).then_some(&source.path)
    }

    /// Refuses to write over an open input, unless that is the file of `own` role.
    pub fn guard(&self, path: &Path, own: Option<Role>) -> Result<()> {
        let mut others = self.sources.iter().filter(|&(&role, source)| Some(role) != own && !source.bundled);
        if others.any(|(_, source)| files::is_same(&source.path, path)) {
            let error = Diagnostic::error("this file is an input, and is not overwritten").in_file(path.display());
            return Err(error.hint("choose another name").into());
        }
        Ok(())
    }

    fn write_source(&mut self, role: Role, path: &Path, bytes: &[u8]) -> Result<()> {
        files::write(path, bytes)?;
        // What an import assumed still holds for the saved copy, so its warnings stay on show.
        let warnings = self.sources.remove(&role).map(|source| source.warnings).unwrap_or_default();
        self.sources.insert(role, Source { path: path.to_owned(), sha256: sha256(bytes), bundled: false, warnings });
        Ok(())
    }

    /// Writes layout, table, drawing and pins as one scheme file, which becomes the open one.
    pub fn save_scheme(&mut self, path: &Path) -> Result<()> {
        self.guard(path, self.scheme_path().map(|_| Role::Layout))?;
        let railway = self.railway.as_mut().ok_or_else(no_layout)?;
        let scheme = Arc::new(layout::with_drawing(&railway.scheme, &railway.plan));
        (railway.scheme, railway.automatic) = (scheme.clone(), false);
        railway.edits.clear();
        self.write_source(Role::Layout, path, native::write(&scheme).as_bytes())?;
        self.sources.remove(&Role::Table);
        (self.table, self.format) = (None, Some(SchemeFormat::Native));
        (self.layout, self.stored) = (Some(scheme.clone()), Some(scheme));
        Ok(())
    }

    /// Writes the control table alone, as xlsx where the name says so and otherwise as CSV.
    pub fn save_table(&self, path: &Path) -> Result<()> {
        self.guard(path, Some(Role::Table))?;
        let scheme = self.scheme().ok_or_else(no_layout)?;
        let xlsx = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx"));
        files::write(path, &if xlsx { table::write_xlsx(scheme)? } else { table::write_csv(scheme) })
    }

    pub fn save_binding(&mut self, path: &Path) -> Result<()> {
        self.guard(path, Some(Role::Binding))?;
        self.write_source(Role::Binding, path, formats::binding::write(&self.binding).as_bytes())
    }
}
