//! The window's look: the embedded font, and the scene's colours given to egui.

use crate::font::Weight;
use crate::scene::{Ink, Theme};
use eframe::egui::{
    self, Color32, Context, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Ui,
    vec2,
};
use std::sync::Arc;

pub const BODY: f32 = 13.0;
pub const SMALL: f32 = 11.5;
pub const HEADING: f32 = 14.0;

pub fn theme_of(ui: &Ui) -> Theme {
    if ui.visuals().dark_mode {
        Theme::Dark
    } else {
        Theme::Light
    }
}

pub fn rgb(ink: Ink, theme: Theme) -> Color32 {
    let [red, green, blue] = ink.rgb(theme);
    Color32::from_rgb(red, green, blue)
}

pub fn colour(ui: &Ui, ink: Ink) -> Color32 {
    rgb(ink, theme_of(ui))
}

/// The window has no use for a monospace face, so the bold one takes that family's place. Unlike a named family it
/// exists from the first pass on.
pub fn font(size: f32, weight: Weight) -> FontId {
    FontId::new(
        size,
        if weight == Weight::Bold {
            FontFamily::Monospace
        } else {
            FontFamily::Proportional
        },
    )
}

pub fn install(context: &Context, preference: egui::ThemePreference) {
    let mut fonts = FontDefinitions::empty();
    for weight in [Weight::Regular, Weight::Bold] {
        let name = format!("{weight:?}");
        fonts
            .font_data
            .insert(name.clone(), Arc::new(FontData::from_static(weight.data())));
        fonts.families.insert(font(BODY, weight).family, vec![name]);
    }
    context.set_fonts(fonts);
    context.style_mut_of(egui::Theme::Light, |style| restyle(style, Theme::Light));
    context.style_mut_of(egui::Theme::Dark, |style| restyle(style, Theme::Dark));
    context.options_mut(|options| {
        options.fallback_theme = egui::Theme::Light;
        options.quit_shortcuts.clear();
    });
    context.set_theme(preference);
}

fn restyle(style: &mut egui::Style, theme: Theme) {
    let ink = |ink| rgb(ink, theme);
    let sizes = [
        (TextStyle::Small, SMALL),
        (TextStyle::Body, BODY),
        (TextStyle::Button, BODY),
        (TextStyle::Monospace, BODY),
    ];
    style.text_styles = sizes
        .map(|(kind, size)| (kind, font(size, Weight::Regular)))
        .into();
    style
        .text_styles
        .insert(TextStyle::Heading, font(HEADING, Weight::Bold));
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.3;
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(9.0, 4.0);
    style.spacing.interact_size.y = 24.0;
    style.spacing.menu_margin = 6.into();
    style.spacing.scroll = egui::style::ScrollStyle {
        floating_allocated_width: 8.0,
        dormant_handle_opacity: 0.35,
        ..egui::style::ScrollStyle::floating()
    };
    style.scroll_animation = egui::style::ScrollAnimation::none();

    let visuals = &mut style.visuals;
    (
        visuals.panel_fill,
        visuals.window_fill,
        visuals.extreme_bg_color,
    ) = (ink(Ink::Desk), ink(Ink::Paper), ink(Ink::Rule));
    visuals.text_edit_bg_color = Some(ink(Ink::Paper));
    (
        visuals.faint_bg_color,
        visuals.hyperlink_color,
        visuals.weak_text_color,
    ) = (ink(Ink::Desk), ink(Ink::Occupied), Some(ink(Ink::Muted)));
    visuals.window_stroke = Stroke::new(1.0, ink(Ink::Rule));
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (10.into(), 8.into());
    visuals.selection = egui::style::Selection {
        bg_fill: ink(Ink::Chosen),
        stroke: Stroke::new(1.0, ink(Ink::Occupied)),
    };
    // A blinking cursor would keep an idle window repainting.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    let states = [
        (&mut widgets.noninteractive, Ink::Paper, Ink::Rule),
        (&mut widgets.inactive, Ink::Paper, Ink::Rule),
        (&mut widgets.hovered, Ink::Desk, Ink::Free),
        (&mut widgets.active, Ink::Chosen, Ink::Occupied),
        (&mut widgets.open, Ink::Desk, Ink::Free),
    ];
    for (state, fill, edge) in states {
        (state.bg_fill, state.weak_bg_fill, state.expansion) = (ink(fill), ink(fill), 0.0);
        (state.bg_stroke, state.fg_stroke) = (
            Stroke::new(1.0, ink(edge)),
            Stroke::new(1.3, ink(Ink::Text)),
        );
        state.corner_radius = 5.into();
    }
    widgets.inactive.bg_fill = ink(Ink::Desk);
}
