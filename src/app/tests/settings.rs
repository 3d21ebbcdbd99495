//! What the window remembers between runs.

use super::window::Window;
use crate::app::state::Settings;
use eframe::egui::{Key, Modifiers, Theme};
use std::path::Path;

fn with_settings_in(file: &Path) -> Window {
    Window::with_settings(Settings::load_from(file.to_owned()))
}

/// Gives the theme that it switched to.
fn switch_theme(window: &mut Window) -> Theme {
    window.press(Modifiers::COMMAND, Key::D);
    window.harness.ctx.theme()
}

fn quit(window: &mut Window) {
    eframe::App::on_exit(window.app_mut(), None);
}

#[test]
fn the_last_change_is_on_disk_when_the_program_ends() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("trackside").join("settings.toml");
    let mut window = with_settings_in(&file);
    switch_theme(&mut window);
    switch_theme(&mut window);
    let last = switch_theme(&mut window);
    quit(&mut window);

    assert_eq!(Settings::load_from(file).dark, Some(last == Theme::Dark));
}

/// A named pipe stands for the stalled disk: writing to one blocks until it has a reader.
#[cfg(target_os = "linux")]
#[test]
fn a_stalled_disk_neither_stops_the_window_nor_loses_the_last_change() {
    use super::window::PATIENCE;
    use std::io::{BufRead, BufReader, Write};

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("settings.toml");
    let settings = Settings::load_from(file.clone());
    let made = std::process::Command::new("mkfifo").arg(&file).status();
    assert!(made.unwrap().success());

    let (report, reports) = std::sync::mpsc::channel();
    let user = std::thread::spawn(move || {
        let mut window = Window::with_settings(settings);
        switch_theme(&mut window);
        report.send(switch_theme(&mut window)).unwrap();
        quit(&mut window);
    });
    let last = reports.recv_timeout(PATIENCE).expect("the window stalls");

    // Held open at both ends, the pipe collects every version until the end mark.
    let open = std::fs::File::options().read(true).write(true).open(&file);
    let mut pipe = open.unwrap();
    user.join().unwrap();
    pipe.write_all(b"\0").unwrap();
    let mut written = Vec::new();
    BufReader::new(pipe).read_until(0, &mut written).unwrap();

    let written = String::from_utf8(written).unwrap();
    let last_written = written.lines().rfind(|line| line.starts_with("dark"));
    let expected = format!("dark = {}", last == Theme::Dark);
    assert_eq!(last_written, Some(expected.as_str()));
}
