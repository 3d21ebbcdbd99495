//! The window, driven as a user drives it: by clicks, drags and keys on widgets found by their accessible names.
//!
//! These tests live in the crate so that egui's types stay out of the public API.

mod arranging;
mod checking;
mod files;
mod viewing;

use super::App;
use super::settings::Settings;
use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, Role, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// A window at the smallest supported size, on a system with no file dialog, and a folder for its files.
struct Window {
    harness: Harness<'static, Option<App>>,
    folder: tempfile::TempDir,
}

fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Window {
    fn new() -> Self {
        let pass = |ui: &mut eframe::egui::Ui, app: &mut Option<App>| match app {
            Some(app) => app.ui(ui),
            // Fonts take effect in the pass after they are set.
            None => {
                app.insert(App::new(ui.ctx(), Settings::default(), Vec::new()))
                    .picker
                    .typed_only = true
            }
        };
        let harness = Harness::builder()
            .with_size(vec2(1280.0, 720.0))
            .with_max_steps(100)
            .build_ui_state(pass, None);
        let mut window = Self {
            harness,
            folder: tempfile::tempdir().unwrap(),
        };
        window.settle();
        window
    }

    /// The junction of the 2007 paper, with 8A missing from a held-by cell.
    fn example() -> Self {
        let mut window = Self::new();
        window.click("Opposing route not locked");
        window
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    /// Runs until no work is left and nothing asks for a repaint, and checks that every control has a name.
    fn settle(&mut self) {
        let started = Instant::now();
        loop {
            self.harness.step();
            if self.app().jobs.running().is_none()
                && !self
                    .app()
                    .dialog
                    .as_ref()
                    .is_some_and(|dialog| dialog.is_drawing())
            {
                self.harness.run();
                if self.app().jobs.running().is_none()
                    && !self
                        .app()
                        .dialog
                        .as_ref()
                        .is_some_and(|dialog| dialog.is_drawing())
                {
                    return;
                }
            }
            assert!(started.elapsed() < PATIENCE, "the window stays busy");
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    fn wait_for(&mut self, words: &str) {
        let started = Instant::now();
        while !self.shows(words) && started.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(20));
            self.settle();
        }
        self.expect(words);
    }

    fn words(&self) -> Vec<String> {
        let nodes = self
            .harness
            .root()
            .children_recursive()
            .map(|node| node.accesskit_node());
        nodes
            .filter_map(|node| node.label().or(node.value()))
            .collect()
    }

    fn shows(&self, words: &str) -> bool {
        self.words().concat().contains(words)
    }

    #[track_caller]
    fn expect(&self, words: &str) {
        assert!(self.shows(words), "no \"{words}\" in {:#?}", self.words());
    }

    /// The topmost widget whose name is `name`, or else starts with it.
    #[track_caller]
    fn widget(&self, name: &str) -> Node<'_> {
        let named = |fits: &dyn Fn(&str) -> bool| {
            self.harness
                .root()
                .children_recursive()
                .filter(|node| node.accesskit_node().role() != Role::TextRun)
                .filter(|node| {
                    let node = node.accesskit_node();
                    node.label().or(node.value()).is_some_and(|own| fits(&own))
                })
                .last()
        };
        let found = named(&|own| own == name).or_else(|| named(&|own| own.starts_with(name)));
        found.unwrap_or_else(|| panic!("no \"{name}\" in {:#?}", self.words()))
    }

    #[track_caller]
    fn click(&mut self, name: &str) {
        self.widget(name).click();
        self.settle();
    }

    #[track_caller]
    fn menu(&mut self, menu: &str, item: &str) {
        self.harness
            .get_all_by_role_and_label(Role::Button, menu)
            .next()
            .unwrap()
            .click();
        self.settle();
        self.click(item);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    /// Replaces the text of a field.
    #[track_caller]
    fn fill(&mut self, field: &str, text: &str) {
        self.click(field);
        self.press(Modifiers::COMMAND, Key::A);
        self.key(Key::Backspace);
        self.widget(field).type_text(text);
        self.settle();
    }

    fn drag(&mut self, from: Pos2, to: Pos2, modifiers: Modifiers) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers,
        };
        let moves = [from.lerp(to, 0.5), to].map(Event::PointerMoved);
        let start = [
            Event::ModifiersChanged(modifiers),
            Event::PointerMoved(from),
            button(from, true),
        ];
        for event in start
            .into_iter()
            .chain(moves)
            .chain([button(to, false), Event::ModifiersChanged(Modifiers::NONE)])
        {
            self.harness.event(event);
        }
        self.settle();
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Copies a file of the project into the folder.
    fn copy(&self, from: &str, name: &str) -> PathBuf {
        std::fs::copy(project_file(from), self.path(name)).unwrap();
        self.path(name)
    }

    /// Answers the typed-path dialog.
    #[track_caller]
    fn answer(&mut self, path: &Path) {
        self.fill("Path", path.to_str().unwrap());
        self.key(Key::Enter);
    }

    fn open(&mut self, path: &Path) {
        self.press(Modifiers::COMMAND, Key::O);
        self.answer(path);
    }

    fn plan_rect(&self) -> Rect {
        self.widget("Track plan of").rect()
    }

    /// Where a unit's centre is on the screen.
    fn unit_at(&self, id: &str) -> Pos2 {
        let railway = self.app().project.railway.as_ref().unwrap();
        let unit = railway
            .scheme
            .units
            .ids()
            .find(|&unit| railway.scheme.units[unit].name.id == id)
            .unwrap();
        super::paint::to_pos(
            self.app()
                .panels
                .plan
                .view_drawn()
                .picture_from_plan(railway.plan.units[unit].centre),
        )
    }

    fn selection(&self) -> Vec<String> {
        let scheme = self.app().project.scheme().unwrap();
        self.app()
            .focus
            .view
            .selection
            .iter()
            .map(|&thing| crate::scene::full_name(scheme, thing))
            .collect()
    }
}
