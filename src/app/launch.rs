//! Opening the real window.

use super::App;
use super::settings::Settings;
use crate::diagnostic::{Diagnostic, Result};
use eframe::egui::{self, IconData, Ui, ViewportBuilder};
use std::path::PathBuf;

const SMALLEST: [f32; 2] = [940.0, 520.0];
const USUAL: [f32; 2] = [1440.0, 860.0];

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let (maximised, size) = (
            ui.input(|input| input.viewport().maximized),
            ui.ctx().viewport_rect().size() * ui.ctx().zoom_factor(),
        );
        self.settings.maximised = maximised.unwrap_or(false);
        if !self.settings.maximised {
            self.settings.window = Some(size.into());
        }
        App::ui(self, ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.jobs.stop();
        self.settings.store();
    }
}

fn icon() -> IconData {
    use resvg::{tiny_skia, usvg};
    let tree = usvg::Tree::from_data(
        include_bytes!("../../assets/trackside.svg"),
        &usvg::Options::default(),
    )
    .expect("the icon parses");
    let size = tree.size().to_int_size();
    let mut pixmap =
        tiny_skia::Pixmap::new(size.width(), size.height()).expect("the icon has a size");
    resvg::render(
        &tree,
        tiny_skia::Transform::identity(),
        &mut pixmap.as_mut(),
    );
    let plain = pixmap.pixels().iter().map(|pixel| pixel.demultiply());
    IconData {
        rgba: plain
            .flat_map(|c| [c.red(), c.green(), c.blue(), c.alpha()])
            .collect(),
        width: size.width(),
        height: size.height(),
    }
}

/// Shows the window until it is closed.
pub fn launch(files: Vec<PathBuf>) -> Result<()> {
    let settings = Settings::load();
    let size = settings
        .window
        .filter(|size| size.iter().all(|side| (200.0..20_000.0).contains(side)))
        .unwrap_or(USUAL);
    let viewport = ViewportBuilder::default()
        .with_title("Trackside")
        .with_app_id("trackside")
        .with_icon(icon())
        .with_inner_size(size)
        .with_min_inner_size(egui::Vec2::from(SMALLEST))
        .with_clamp_size_to_monitor_size(true)
        .with_maximized(settings.maximised)
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions {
        viewport,
        ..Default::default()
    };
    let create: eframe::AppCreator =
        Box::new(|creation| Ok(Box::new(App::new(&creation.egui_ctx, settings, files))));
    eframe::run_native("Trackside", options, create).map_err(|error| refusal(&error).into())
}

fn refusal(error: &eframe::Error) -> Diagnostic {
    let otherwise = "the subcommands need no window: see trackside --help";
    match error {
        eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_) => {
            Diagnostic::error("there is no display to open the window on").hint(format!(
                "run it from a desktop, or set DISPLAY or WAYLAND_DISPLAY; {otherwise}"
            ))
        }
        _ => Diagnostic::error(format!(
            "the window needs OpenGL 2 or later, which could not be started ({error})"
        ))
        .hint(format!(
            "update the graphics driver, or install Mesa for software drawing; {otherwise}"
        )),
    }
}
