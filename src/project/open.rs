//! Taking files into a project, in any order and whatever their names.

use super::{Choice, Example, InputRole, Project, Railway, Source, Viewpoint};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::{self, Content, files};
use crate::layout::{self, Plan};
use crate::progress::Progress;
use crate::replay::Binding;
use crate::scheme::Scheme;
use crate::verify;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How a caller follows slow work.
pub struct Watch<'a> {
    pub progress: &'a Progress,
    /// Told of the best plan so far.
    pub preview: &'a (dyn Fn(&Arc<Scheme>, Plan) + Sync),
}

impl<'a> Watch<'a> {
    /// For a caller that only waits.
    pub fn blind(progress: &'a Progress) -> Self {
        Self {
            progress,
            preview: &|_, _| {},
        }
    }

    pub(super) fn lay_out(
        &self,
        scheme: &Arc<Scheme>,
        options: &layout::LayoutOptions,
    ) -> Arc<Plan> {
        Arc::new(layout::lay_out_watched(
            scheme,
            options,
            self.progress,
            &|plan| (self.preview)(scheme, plan),
        ))
    }
}

/// What opening some files did.
#[derive(Default)]
pub struct Opened {
    /// The roles that now have another file, or none.
    pub replaced: BTreeSet<InputRole>,
    /// The review among the files, and the view that it keeps.
    pub review: Option<(PathBuf, Viewpoint)>,
    /// What the user should hear at once.
    pub remarks: Vec<Diagnostic>,
}

/// A file's content, with where it came from.
pub(super) struct Loaded {
    pub source: Source,
    pub content: Content,
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

impl Loaded {
    pub fn file(path: &Path) -> Result<Self> {
        Self::bytes(path, files::read(path)?, false)
    }

    pub fn bytes(path: &Path, bytes: Vec<u8>, bundled: bool) -> Result<Self> {
        let sha256 = sha256(&bytes);
        let commented = memchr::memmem::find(&bytes, b"<!--").is_some();
        let read = formats::read(path, bytes)?;
        Ok(Self {
            source: Source {
                path: path.to_owned(),
                sha256,
                bundled,
                commented,
                stale: None,
                warnings: read.warnings,
            },
            content: read.value,
        })
    }

    /// `None` for a review, which is no input itself.
    pub fn role(&self) -> Option<InputRole> {
        match self.content {
            Content::Scheme(..) => Some(InputRole::Layout),
            Content::Table(_) => Some(InputRole::Table),
            Content::Traces(_) => Some(InputRole::Traces),
            Content::Binding(_) => Some(InputRole::Binding),
            Content::Review(_) => None,
        }
    }
}

fn stale(path: &Path) -> Diagnostic {
    Diagnostic::warning("the file has changed on disk, but what is shown is its earlier version")
        .in_file(path.display())
}

/// A file's new content; `None` if it is as it was.
fn changed_file(role: InputRole, source: &Source, edited: bool) -> Result<Option<Loaded>> {
    let refusal = |words: &str| {
        Err(Diagnostic::warning(words)
            .in_file(source.path.display())
            .into())
    };
    let bytes = files::read(&source.path)?;
    if sha256(&bytes) == source.sha256 {
        return Ok(None);
    }
    if edited {
        return refusal("reading it again would lose your unsaved edits");
    }
    let file = Loaded::bytes(&source.path, bytes, false)?;
    if file.role() == Some(role) {
        Ok(Some(file))
    } else {
        refusal("it has become another kind of file")
    }
}

impl Project {
    /// Adds files to what is open, each in place of the one of its kind.
    pub fn open(&mut self, paths: &[PathBuf], watch: &Watch) -> Result<Opened> {
        let mut files = paths
            .iter()
            .map(|path| Loaded::file(path))
            .collect::<Result<Vec<_>>>()?;
        files.sort_by_key(Loaded::role);
        if let Some([first, second]) = files
            .array_windows()
            .find(|[first, second]| first.role() == second.role() || first.role().is_none())
        {
            let message = format!("it cannot be opened together with {}", first.source.name());
            let error = Diagnostic::error(message).in_file(second.source.path.display());
            return Err(error
                .hint("open a review alone, or at most one layout, trace file, table and binding")
                .into());
        }
        if let [
            Loaded {
                source,
                content: Content::Review(review),
            },
        ] = &files[..]
        {
            return self.open_review(&source.path, review, watch);
        }
        let traces = files
            .iter()
            .find(|file| file.role() == Some(InputRole::Traces));
        let beside = traces.and_then(|traces| formats::binding::beside(&traces.source.path));
        if let Some(path) = beside.filter(|_| {
            files
                .iter()
                .all(|file| file.role() != Some(InputRole::Binding))
        }) {
            files.push(Loaded::file(&path)?);
        }
        self.take(files, false, watch)
    }

    /// Closes all else and opens an example.
    pub fn open_example(&mut self, example: &Example, watch: &Watch) -> Result<Opened> {
        let files = example
            .files
            .iter()
            .map(|(name, bytes)| Loaded::bytes(Path::new(name), bytes.to_vec(), true));
        *self = Self::default();
        self.take(files.collect::<Result<_>>()?, false, watch)
    }

    /// Reads again those of the open files whose bytes have changed, keeping the trace on show. A file that cannot be
    /// taken in is marked as stale, and its earlier version stays.
    pub fn reload(&mut self, watch: &Watch) -> Opened {
        let (mut files, mut remarks, edited) = (Vec::new(), Vec::new(), self.is_edited());
        for (&role, source) in self
            .sources
            .iter_mut()
            .filter(|(_, source)| !source.bundled)
        {
            let changed = changed_file(
                role,
                source,
                edited && matches!(role, InputRole::Layout | InputRole::Table),
            );
            source.stale = (!matches!(changed, Ok(None))).then(|| stale(&source.path));
            match changed {
                Ok(file) => files.extend(file),
                Err(errors) => remarks.extend(errors.0),
            }
        }
        let mut renewed = self.clone();
        let taken = if files.is_empty() {
            Ok(Opened::default())
        } else {
            renewed.take(files, true, watch)
        };
        let opened = match taken {
            Ok(opened) => {
                *self = renewed;
                opened
            }
            Err(errors) => Opened {
                remarks: errors.0,
                ..Opened::default()
            },
        };
        let stale = self
            .sources
            .values()
            .filter_map(|source| source.stale.clone());
        Opened {
            remarks: stale.chain(remarks).chain(opened.remarks).collect(),
            ..opened
        }
    }

    /// `again` is for new versions of the same files, which keep their companions.
    pub(super) fn take(
        &mut self,
        files: Vec<Loaded>,
        again: bool,
        watch: &Watch,
    ) -> Result<Opened> {
        let mut opened = Opened {
            replaced: files.iter().filter_map(Loaded::role).collect(),
            ..Opened::default()
        };
        let [layout, table, traces] = [InputRole::Layout, InputRole::Table, InputRole::Traces]
            .map(|role| opened.replaced.contains(&role));
        let other_station = layout && !again && self.railway.is_some();
        if other_station {
            self.table = None;
            self.sources.remove(&InputRole::Table);
        }
        if traces && !again {
            (self.choice, self.check) = (None, None);
            // A binding that was given before any trace is meant for this one.
            if self.sources.contains_key(&InputRole::Traces) {
                self.binding = Binding::default();
                self.sources.remove(&InputRole::Binding);
            }
        }
        for file in files {
            self.sources
                .extend(file.role().map(|role| (role, file.source)));
            match file.content {
                Content::Scheme(scheme, format) => {
                    (self.layout, self.format) = (Some(Arc::from(scheme)), Some(format))
                }
                Content::Table(table) => self.table = Some(Arc::new(table)),
                Content::Traces(file) => self.traces = file.traces,
                Content::Binding(binding) => self.binding = binding,
                Content::Review(_) => {}
            }
        }
        if layout || table {
            self.assemble(layout, again, watch)?;
        }
        self.choose(self.choice);
        let misfit = self
            .case
            .as_ref()
            .is_some_and(|case| !case.replay.fits() || case.replay.binds_little());
        if other_station && !traces && misfit {
            let closed = self
                .sources
                .remove(&InputRole::Traces)
                .map(|source| source.name())
                .unwrap_or_default();
            opened.remarks.push(Diagnostic::warning(format!(
                "{closed} was closed, since it does not fit this layout"
            )));
            opened.replaced.insert(InputRole::Traces);
            self.traces.clear();
            self.choose(None);
        } else if misfit {
            opened.remarks.extend(
                self.case
                    .iter()
                    .flat_map(|case| case.replay.warnings())
                    .cloned(),
            );
        }
        if traces && matches!(self.choice, None | Some(Choice::Fault(_))) {
            opened
                .remarks
                .extend(self.sources[&InputRole::Traces].warnings.iter().cloned());
        }
        if self.railway.is_none() && self.traces.is_empty() && !traces {
            opened.remarks.push(Diagnostic::warning(
                "the file was read; now open the layout that it belongs to",
            ));
        }
        Ok(opened)
    }

    /// Joins the layout and the table file into the scheme on show.
    fn assemble(&mut self, new_layout: bool, again: bool, watch: &Watch) -> Result<()> {
        let old = self.railway.as_ref().filter(|_| again || !new_layout);
        // A table alone keeps the drawing as the user has arranged it.
        let arranged = old
            .filter(|railway| railway.arranged && !new_layout)
            .map(|railway| &railway.scheme);
        let Some(layout) = arranged.or(self.layout.as_ref()) else {
            return Ok(());
        };
        let tabled = match (&self.table, self.sources.get_mut(&InputRole::Table)) {
            (Some(table), Some(source)) => {
                let applied = formats::tables::apply(table, layout)
                    .map_err(|errors| errors.in_file(source.path.display()))?;
                let applied = applied.in_file(source.path.display());
                source
                    .warnings
                    .retain(|warning| !applied.warnings.contains(warning));
                Some(applied.report(&mut source.warnings))
            }
            _ => None,
        };
        let scheme = Arc::new(verify::complete(tabled.as_ref().unwrap_or(layout)));
        let automatic = old.is_some_and(|railway| railway.automatic);
        let plan = match old.filter(|_| !new_layout) {
            Some(railway) => railway.plan.clone(),
            None => watch.lay_out(
                &scheme,
                &layout::LayoutOptions {
                    ignore_geometry: automatic,
                    ..Default::default()
                },
            ),
        };
        let arranged = arranged.is_some();
        if let Some(source) = self
            .sources
            .get_mut(&InputRole::Layout)
            .filter(|_| new_layout)
        {
            source.warnings.extend(
                layout::moved_pins(&scheme, &plan)
                    .map(|moved| moved.in_file(source.path.display())),
            );
        }
        if !arranged {
            self.stored = Some(scheme.clone());
        }
        self.railway = Some(Railway {
            scheme,
            plan,
            report: None,
            automatic,
            arranged,
            edits: Vec::new(),
            files: self.scheme_hashes(),
        });
        Ok(())
    }
}
