//! Writing the scheme, its table and the binding, and never over a file of another tool.

use super::open::sha256;
use super::{InputRole, Project, Source, no_layout};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::layouts::native;
use crate::formats::{self, Content, SchemeFormat, files, tables};
use crate::layout;
use std::path::Path;
use std::sync::Arc;

impl Project {
    fn own_scheme(&self) -> Option<&Source> {
        self.sources
            .get(&InputRole::Layout)
            .filter(|source| self.format == Some(SchemeFormat::Native) && !source.bundled)
    }

    /// The file that Save writes without asking: our own scheme file, unless that would lose something of it, such
    /// as comments, changes made elsewhere, or its own table while another file's is in use.
    pub fn scheme_path(&self) -> Option<&Path> {
        let whole = |source: &&Source| {
            !source.commented
                && source.stale.is_none()
                && !self.sources.contains_key(&InputRole::Table)
        };
        self.own_scheme().filter(whole).map(|source| &*source.path)
    }

    /// Refuses to write over an open input, unless that is the file of `own` role.
    pub fn guard(&self, path: &Path, own: Option<InputRole>) -> Result<()> {
        let mut others = self
            .sources
            .iter()
            .filter(|&(&role, source)| Some(role) != own && !source.bundled);
        if others.any(|(_, source)| files::is_same(&source.path, path)) {
            let error = Diagnostic::error("this file is an input, and is not overwritten")
                .in_file(path.display());
            return Err(error.hint("choose another name").into());
        }
        Ok(())
    }

    fn write_source(&mut self, role: InputRole, path: &Path, bytes: &[u8]) -> Result<()> {
        files::write(path, bytes)?;
        // What an import assumed still holds for the saved copy, so its warnings stay on show.
        let warnings = self
            .sources
            .remove(&role)
            .map(|source| source.warnings)
            .unwrap_or_default();
        self.sources.insert(
            role,
            Source {
                path: path.to_owned(),
                sha256: sha256(bytes),
                bundled: false,
                commented: false,
                stale: None,
                warnings,
            },
        );
        Ok(())
    }

    /// Writes layout, table, drawing and pins as one scheme file, which becomes the open one.
    pub fn save_scheme(&mut self, path: &Path) -> Result<()> {
        self.guard(path, self.own_scheme().map(|_| InputRole::Layout))?;
        let railway = self.railway.as_mut().ok_or_else(no_layout)?;
        let scheme = Arc::new(layout::with_drawing(&railway.scheme, &railway.plan));
        (railway.scheme, railway.automatic, railway.arranged) = (scheme.clone(), false, false);
        self.write_source(InputRole::Layout, path, native::write(&scheme).as_bytes())?;
        self.sources.remove(&InputRole::Table);
        self.mark_table_saved();
        (self.table, self.format) = (None, Some(SchemeFormat::Native));
        self.layout = Some(scheme);
        Ok(())
    }

    /// Writes the control table alone, as xlsx where the name says so and otherwise as CSV. Where the table came from a
    /// file of its own, the new one takes that file's place.
    pub fn save_table(&mut self, path: &Path) -> Result<()> {
        self.guard(path, Some(InputRole::Table))?;
        let scheme = self.scheme().ok_or_else(no_layout)?;
        let xlsx = path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx"));
        let bytes = if xlsx {
            tables::write_xlsx(scheme)?
        } else {
            tables::write_csv(scheme)
        };
        if !self.sources.contains_key(&InputRole::Table) {
            return files::write(path, &bytes);
        }
        self.write_source(InputRole::Table, path, &bytes)?;
        if let Content::Table(table) = formats::read(path, bytes)?.value {
            self.table = Some(Arc::new(table));
        }
        self.mark_table_saved();
        Ok(())
    }

    fn mark_table_saved(&mut self) {
        let files = self.scheme_hashes();
        if let Some(railway) = &mut self.railway {
            (railway.edits, railway.files) = (Vec::new(), files);
            if !railway.arranged {
                self.stored = Some(railway.scheme.clone());
            }
        }
    }

    pub fn save_binding(&mut self, path: &Path) -> Result<()> {
        self.guard(path, Some(InputRole::Binding))?;
        self.write_source(
            InputRole::Binding,
            path,
            formats::binding::write(&self.binding).as_bytes(),
        )
    }
}
