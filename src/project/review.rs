//! A project and the way that it is being looked at, to a review file and back.

use super::open::{Loaded, Opened, Watch};
use super::{InputRole, Project, examples};
use crate::case::{FRAMES_AROUND, Note};
use crate::diagnostic::{Diagnostic, Errors, Result};
use crate::formats::review::{self, Review, StoredFilter, StoredInput, StoredNote, StoredView};
use crate::formats::{self, Content, files};
use crate::geometry::{Point, point};
use crate::interlocking::Check;
use crate::replay::{Binding, EventKind, Filter, Step};
use crate::scheme::{Scheme, Thing};
use crate::verify;
use std::path::{Component, Path, PathBuf};

/// Where on the plan the window looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub centre: Point,
    /// Pixels to a plan unit.
    pub scale: f64,
}

/// Which frames are shown small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiples {
    /// This many before and after the chosen step.
    Around(usize),
    /// All key frames of the filter.
    KeyFrames,
}

impl Default for Multiples {
    fn default() -> Self {
        Self::Around(FRAMES_AROUND)
    }
}

/// What a reviewer sees and has written, apart from the files themselves.
#[derive(Clone, Debug, Default)]
pub struct Viewpoint {
    pub step: Step,
    /// `None` lists every step.
    pub filter: Option<Filter>,
    /// `None` fits the plan to the window.
    pub camera: Option<Camera>,
    pub multiples: Multiples,
    pub selection: Vec<Thing>,
    pub notes: Vec<Note>,
}

/// A thing as a review names it, by id so that it survives changes to the scheme.
fn stored_name(scheme: &Scheme, thing: Thing) -> String {
    let kind = match thing {
        Thing::Circuit(_) => "circuit",
        Thing::Points(_) => "points",
        Thing::Signal(_) => "signal",
        Thing::Route(_) => "route",
    };
    format!("{kind} {}", scheme.name_of(thing).id)
}

fn things_named(scheme: Option<&Scheme>, names: &[String]) -> Vec<Thing> {
    let Some(scheme) = scheme.filter(|_| !names.is_empty()) else {
        return Vec::new();
    };
    let known: rustc_hash::FxHashMap<_, _> = scheme
        .things()
        .map(|thing| (stored_name(scheme, thing), thing))
        .collect();
    names
        .iter()
        .filter_map(|name| known.get(name).copied())
        .collect()
}

impl Viewpoint {
    /// Points at the same things in another version of the scheme.
    pub fn carry_over(&mut self, old: &Scheme, new: &Scheme) {
        let carried = |things: Vec<Thing>| {
            things_named(
                Some(new),
                &things
                    .into_iter()
                    .map(|thing| stored_name(old, thing))
                    .collect::<Vec<_>>(),
            )
        };
        self.selection = carried(std::mem::take(&mut self.selection));
        if let Some(filter) = &mut self.filter {
            filter.things = carried(filter.things.iter().copied().collect())
                .into_iter()
                .collect();
        }
    }
}

/// The way from a folder to a file. Across Windows drives there is none, and the full path stands.
fn relative(folder: &Path, file: &Path) -> String {
    let full = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .unwrap_or_else(|_| path.to_owned())
    };
    let (folder, file) = (full(folder), full(file));
    let shared = folder
        .components()
        .zip(file.components())
        .take_while(|(a, b)| a == b)
        .count();
    if shared == 0 {
        return file.to_string_lossy().into_owned();
    }
    let parts = folder
        .components()
        .skip(shared)
        .map(|_| Component::ParentDir)
        .chain(file.components().skip(shared));
    parts
        .map(|part| part.as_os_str().to_string_lossy())
        .collect::<Vec<_>>()
        .join("/")
}

fn folder_of(path: &Path) -> PathBuf {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
        .to_owned()
}

impl Project {
    pub fn save_review(&self, path: &Path, view: &Viewpoint) -> Result<()> {
        self.guard(path, None)?;
        // The binding goes in whole, corrections and all, so its file is not needed again.
        let inputs = self
            .sources
            .iter()
            .filter(|(role, _)| **role != InputRole::Binding)
            .map(|(&role, source)| StoredInput {
                role,
                path: if source.bundled {
                    source.name()
                } else {
                    relative(&folder_of(path), &source.path)
                },
                example: source.bundled,
                sha256: source.sha256.clone(),
            });
        let names = |things: &mut dyn Iterator<Item = &Thing>| {
            self.scheme().map_or_else(Vec::new, |scheme| {
                things.map(|&thing| stored_name(scheme, thing)).collect()
            })
        };
        let mut stored = Review::of(inputs.collect());
        stored.checked = self.report().is_some();
        stored.case = self.choice.and_then(|choice| self.key_of(choice));
        stored.check = self.check.map(|check| check.word().into());
        stored.binding =
            (self.binding != Binding::default()).then(|| formats::binding::write(&self.binding));
        stored.view = StoredView {
            step: view.step + 1,
            automatic_plan: self
                .railway
                .as_ref()
                .is_some_and(|railway| railway.automatic),
            camera: view
                .camera
                .map(|camera| [camera.centre.x, camera.centre.y, camera.scale]),
            frames_around: if let Multiples::Around(reach) = view.multiples {
                Some(reach)
            } else {
                None
            },
            selection: names(&mut view.selection.iter()),
        };
        stored.filter = view.filter.as_ref().map(|filter| StoredFilter {
            kinds: filter.kinds.iter().map(|kind| kind.word().into()).collect(),
            things: names(&mut filter.things.iter()),
        });
        let note = |note: &Note| StoredNote {
            case: note.case.clone(),
            step: note.step + 1,
            text: note.text.clone(),
        };
        stored.notes = view.notes.iter().map(note).collect();
        files::write(path, review::write(stored).as_bytes())
    }

    /// Closes all else and opens what a review names.
    pub(super) fn open_review(
        &mut self,
        path: &Path,
        stored: &Review,
        watch: &Watch,
    ) -> Result<Opened> {
        let mut files = stored
            .inputs
            .iter()
            .map(|input| load(path, input))
            .collect::<Result<Vec<_>>>()?;
        let mut remarks = Vec::new();
        for (file, _) in files
            .iter_mut()
            .zip(&stored.inputs)
            .filter(|(file, input)| file.source.sha256 != input.sha256)
        {
            let changed = Diagnostic::warning("the file has changed since the review was saved")
                .in_file(file.source.path.display());
            remarks.push(changed.hint("the review's notes and view may no longer match it"));
            file.source.warnings.extend(remarks.last().cloned());
        }
        *self = Self::default();
        self.take(files, false, watch)?;
        if let Some(text) = &stored.binding {
            let Content::Binding(binding) = formats::read(path, text.clone().into_bytes())?.value
            else {
                return Err(Diagnostic::error("the review's binding is not a binding")
                    .in_file(path.display())
                    .hint("remove that key")
                    .into());
            };
            self.binding = binding;
        }
        self.check = Check::ALL
            .into_iter()
            .find(|check| stored.check.as_deref() == Some(check.word()));
        if stored.view.automatic_plan {
            self.redraw(true, watch);
        }
        if stored.checked {
            self.run_check(&verify::CheckOptions::default(), watch.progress)?;
        }
        self.choose(
            self.choices()
                .find(|&choice| self.key_of(choice) == stored.case),
        );
        let keys: Vec<_> = self
            .choices()
            .filter_map(|choice| self.key_of(choice))
            .collect();
        let orphans = stored
            .notes
            .iter()
            .filter(|note| !keys.contains(&note.case))
            .count();
        let orphaned = Diagnostic::warning(format!(
            "{orphans} of its notes belong to counter-examples that no longer arise"
        ))
        .in_file(path.display());
        remarks
            .extend((orphans > 0).then(|| orphaned.hint("they are kept, and reports list them")));
        let replaced = [
            InputRole::Layout,
            InputRole::Table,
            InputRole::Traces,
            InputRole::Binding,
        ]
        .into();
        Ok(Opened {
            replaced,
            review: Some((path.to_owned(), self.viewpoint(stored))),
            remarks,
        })
    }

    fn viewpoint(&self, stored: &Review) -> Viewpoint {
        let scheme = self.scheme().map(|scheme| &**scheme);
        let filter = |filter: &StoredFilter| Filter {
            kinds: EventKind::ALL
                .into_iter()
                .filter(|kind| filter.kinds.iter().any(|word| word == kind.word()))
                .collect(),
            things: things_named(scheme, &filter.things).into_iter().collect(),
        };
        let sound = |[x, y, scale]: &[f64; 3]| {
            x.abs() < 1e9 && y.abs() < 1e9 && (1e-3..1e3).contains(scale)
        };
        let note = |note: &StoredNote| Note {
            case: note.case.clone(),
            step: note.step.saturating_sub(1),
            text: note.text.clone(),
        };
        Viewpoint {
            step: stored
                .view
                .step
                .min(self.trace().map_or(0, |trace| trace.len()))
                .saturating_sub(1),
            filter: stored.filter.as_ref().map(filter),
            camera: stored
                .view
                .camera
                .filter(sound)
                .map(|[x, y, scale]| Camera {
                    centre: point(x, y),
                    scale,
                }),
            multiples: stored
                .view
                .frames_around
                .map_or(Multiples::KeyFrames, |reach| {
                    Multiples::Around(reach.min(50))
                }),
            selection: things_named(scheme, &stored.view.selection),
            notes: stored.notes.iter().map(note).collect(),
        }
    }
}

fn load(review: &Path, input: &StoredInput) -> Result<Loaded> {
    let unsound = |what: &str| {
        Diagnostic::error(format!("its input \"{}\" {what}", input.path)).in_file(review.display())
    };
    let file = if input.example {
        let bytes = examples::file(&input.path)
            .ok_or_else(|| unsound("is not a bundled example").hint("mend the path"))?;
        Loaded::bytes(Path::new(&input.path), bytes.to_vec(), true)?
    } else {
        let moved = unsound("could not be opened")
            .hint("a review finds its inputs by relative path, so move them together");
        let path = review.parent().unwrap_or(Path::new("")).join(&input.path);
        Loaded::file(&path).map_err(|errors| Errors([errors.0, vec![moved]].concat()))?
    };
    if file.role() == Some(input.role) {
        Ok(file)
    } else {
        Err(unsound("is now another kind of file")
            .hint("restore that file")
            .into())
    }
}
