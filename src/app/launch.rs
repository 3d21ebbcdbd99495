//! Opening the real window.

use super::App;
use super::state::Settings;
use crate::diagnostic::{Diagnostic, Result};
use eframe::egui::{IconData, Ui, Vec2, ViewportBuilder, vec2};
use resvg::{tiny_skia, usvg};
use std::ops::Range;
use std::path::PathBuf;

const SMALLEST_SIZE: Vec2 = vec2(940.0, 520.0);
const USUAL_SIZE: [f32; 2] = [1440.0, 860.0];
/// A remembered width or height outside this range is not believed.
const PLAUSIBLE_SIDE: Range<f32> = 200.0..20_000.0;

/// Shows the window until it is closed.
pub fn launch(files: Vec<PathBuf>) -> Result<()> {
    let settings = Settings::load();
    let options = eframe::NativeOptions {
        viewport: viewport(&settings),
        ..Default::default()
    };

    let create: eframe::AppCreator =
        Box::new(|creation| Ok(Box::new(App::new(&creation.egui_ctx, settings, files))));
    eframe::run_native("Trackside", options, create).map_err(|error| refusal(&error).into())
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let maximised = ui.input(|input| input.viewport().maximized);
        self.settings.maximised = maximised.unwrap_or(false);
        if !self.settings.maximised {
            let size = ui.ctx().viewport_rect().size() * ui.ctx().zoom_factor();
            self.settings.window = Some(size.into());
        }

        App::ui(self, ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.jobs.stop();
        self.settings.close();
    }
}

fn viewport(settings: &Settings) -> ViewportBuilder {
    let is_plausible = |size: &[f32; 2]| size.iter().all(|side| PLAUSIBLE_SIDE.contains(side));
    let size = settings.window.filter(is_plausible).unwrap_or(USUAL_SIZE);

    ViewportBuilder::default()
        .with_title("Trackside")
        .with_app_id("trackside")
        .with_icon(icon())
        .with_inner_size(size)
        .with_min_inner_size(SMALLEST_SIZE)
        .with_clamp_size_to_monitor_size(true)
        .with_maximized(settings.maximised)
        .with_drag_and_drop(true)
}

fn icon() -> IconData {
    let svg = include_bytes!("../../assets/trackside.svg");
    let tree = usvg::Tree::from_data(svg, &usvg::Options::default()).expect("the icon parses");
    let size = tree.size().to_int_size();

    let mut pixmap =
        tiny_skia::Pixmap::new(size.width(), size.height()).expect("the icon has a size");
    let unscaled = tiny_skia::Transform::identity();
    resvg::render(&tree, unscaled, &mut pixmap.as_mut());

    let colours = pixmap.pixels().iter().map(|pixel| pixel.demultiply());
    let rgba = colours.flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]);
    IconData {
        rgba: rgba.collect(),
        width: size.width(),
        height: size.height(),
    }
}

/// Why there is no window, and what to do about it.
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
