//! The control table in the shape that signalling engineers know, with one route's rows editable at a time.

use super::offset_showing;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{BODY, SMALL, colour};
use crate::app::widgets::{self, Commands, paint_text};
use crate::font::{self, Weight};
use crate::formats::tables::{self, ByColumn, HEADINGS, Row, TableColumn};
use crate::scene::Ink;
use crate::scheme::{RouteId, Scheme, Thing};
use eframe::egui::{Key, Label, Rect, ScrollArea, Stroke, TextEdit, Ui, vec2};

const ROW: f32 = 23.0;
const PADDING: f32 = 14.0;

/// The table's rows, kept until the scheme changes, and the edit under way.
#[derive(Default)]
pub struct TablePanel {
    rows: Vec<Row>,
    /// How wide each column would like to be.
    wants: [f32; 8],
    editing: Option<Editing>,
    offset: f32,
    followed: Option<RouteId>,
}

struct Editing {
    route: RouteId,
    rows: Vec<ByColumn<String>>,
    /// The cell that takes the keyboard next.
    caret: Option<(usize, usize)>,
    problem: Option<String>,
}

/// A route and everything that its row names; of another route, its signal.
fn with_conditions(scheme: &Scheme, id: RouteId) -> Vec<Thing> {
    let route = &scheme.routes[id];
    let others = route
        .routes_normal
        .iter()
        .map(|row| row.route)
        .chain(route.routes_reverse.iter().copied());
    let signals = others.map(|other| Thing::Signal(scheme.routes[other].from));
    let points = route.points.iter().map(|row| Thing::Points(row.points));
    [Thing::Route(id)]
        .into_iter()
        .chain(points)
        .chain(route.tracks_clear.iter().copied().map(Thing::Circuit))
        .chain(signals)
        .collect()
}

impl TablePanel {
    pub fn scheme_changed(&mut self) {
        (self.rows, self.editing) = (Vec::new(), None);
    }

    /// The route whose row is chosen.
    pub fn lit_route(shown: Shown) -> Option<RouteId> {
        if let Some(&Thing::Route(route)) = shown.focus.view.selection.first() {
            Some(route)
        } else {
            None
        }
    }

    fn measure(&mut self, scheme: &Scheme) {
        self.rows = tables::rows(scheme);
        self.wants = std::array::from_fn(|column| {
            let longest = self
                .rows
                .iter()
                .map(|row| &*row.cells.0[column])
                .max_by_key(|text| text.len());
            font::width(longest.unwrap_or_default(), BODY.into(), Weight::Bold).min(300.0) as f32
                + PADDING
        });
    }

    /// Every heading and route name fits; the rest of the room goes where the cells want it.
    fn widths(&self, room: f32) -> [f32; 8] {
        let least: [f32; 8] = std::array::from_fn(|column| {
            let heading =
                font::width(HEADINGS[column], SMALL.into(), Weight::Bold) as f32 + PADDING;
            if column < 2 {
                heading.max(self.wants[column].min(room / 6.0))
            } else {
                heading
            }
        });
        let more: [f32; 8] =
            std::array::from_fn(|column| (self.wants[column] - least[column]).max(0.0) + 10.0);
        let (needed, wanted) = (least.iter().sum::<f32>(), more.iter().sum::<f32>());
        std::array::from_fn(|column| {
            least[column] * (room / needed).min(1.0)
                + more[column] / wanted * (room - needed).max(0.0)
        })
    }

    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(scheme) = shown.project.scheme() else {
            return;
        };
        if self.rows.is_empty() {
            self.measure(scheme);
        }
        let chosen = Self::lit_route(shown);
        self.tools_ui(ui, shown, scheme, chosen, actions);
        let widths = self.widths(ui.available_width() - 10.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, heading) = ui.allocate_space(vec2(ui.available_width(), ROW));
        for (rect, words) in cells(heading, widths).zip(HEADINGS) {
            paint_text(ui, rect, words, (SMALL, Weight::Bold), Ink::Muted);
        }
        if let Some(editing) = &mut self.editing {
            ScrollArea::vertical()
                .id_salt("edit")
                .auto_shrink(false)
                .min_scrolled_height(ROW)
                .show(ui, |ui| editing.ui(ui, widths));
            return;
        }
        let at_fault = shown
            .project
            .finding()
            .and_then(|finding| finding.cause)
            .map(|cause| cause.route);
        let wanted = chosen.or(at_fault);
        if std::mem::replace(&mut self.followed, wanted) != wanted
            && let Some(route) = wanted
        {
            let first = self.rows.partition_point(|row| row.route < route);
            for row in [
                self.rows
                    .partition_point(|row| row.route <= route)
                    .saturating_sub(1),
                first,
            ] {
                self.offset = offset_showing(row, ROW, self.offset, ui.available_height());
            }
        }
        let list = ScrollArea::vertical()
            .id_salt("table")
            .auto_shrink(false)
            .min_scrolled_height(ROW)
            .vertical_scroll_offset(self.offset);
        let scrolled = list.show_rows(ui, ROW, self.rows.len(), |ui, rows| {
            rows.for_each(|index| {
                ui.push_id(index, |ui| {
                    self.row_ui(ui, scheme, index, widths, (chosen, at_fault), actions)
                })
                .inner
            });
        });
        self.offset = scrolled.state.clamped_offset().y;
    }

    fn edit(&mut self, route: RouteId, caret: (usize, usize)) {
        let rows = self
            .rows
            .iter()
            .filter(|row| row.route == route)
            .map(|row| row.cells.clone())
            .collect();
        self.editing = Some(Editing {
            route,
            rows,
            caret: Some(caret),
            problem: None,
        });
    }

    fn tools_ui(
        &mut self,
        ui: &mut Ui,
        shown: Shown,
        scheme: &Scheme,
        chosen: Option<RouteId>,
        actions: &mut Vec<Action>,
    ) {
        let derived = scheme
            .routes
            .values()
            .any(|route| route.derived != Default::default());
        let (words, ink) = match &self.editing {
            Some(Editing { problem: Some(problem), .. }) => (problem.clone(), Ink::Fault),
            Some(editing) => (format!("Editing {}. Separate names with spaces; Enter applies, Esc cancels.", scheme.routes[editing.route].name), Ink::Muted),
            None if derived => ("Click a row to light its route; double-click to edit. Purple entries were derived, since the file has no place for them.".into(), Ink::Muted),
            None => ("Click a row to light its route on the plan; double-click a cell to edit it.".into(), Ink::Muted),
        };
        let buttons = |ui: &mut Ui| match &mut self.editing {
            Some(editing) => {
                let key = |key| {
                    shown.jobs.running().is_none()
                        && ui.memory(|memory| memory.top_modal_layer().is_none())
                        && ui.input(|input| input.key_pressed(key))
                };
                let (enter, escape) = (
                    key(Key::Enter) && ui.ctx().text_edit_focused(),
                    key(Key::Escape),
                );
                if widgets::primary_ui(ui, "Apply", true).clicked() || enter {
                    actions.extend(editing.validated(scheme));
                }
                if ui.button("Cancel").clicked() || escape {
                    self.editing = None;
                }
            }
            None => {
                Commands { shown, actions }.button(ui, Command::SaveTable, "Save as…");
                if ui
                    .add_enabled(chosen.is_some(), eframe::egui::Button::new("Edit route"))
                    .clicked()
                    && let Some(route) = chosen
                {
                    self.edit(route, (0, 2));
                }
            }
        };
        widgets::row(ui, buttons, |ui| {
            drop(ui.add(Label::new(widgets::text(ui, words, ink).size(12.0)).truncate()))
        });
    }

    fn row_ui(
        &mut self,
        ui: &mut Ui,
        scheme: &Scheme,
        index: usize,
        widths: [f32; 8],
        (chosen, at_fault): (Option<RouteId>, Option<RouteId>),
        actions: &mut Vec<Action>,
    ) {
        let (row, route) = (&self.rows[index], self.rows[index].route);
        let said = row
            .cells
            .values()
            .zip(HEADINGS)
            .skip(2)
            .filter(|(text, _)| !text.is_empty())
            .map(|(text, heading)| format!("{heading}: {text}"));
        let said: Vec<_> = [format!("Route {}", scheme.routes[route].name)]
            .into_iter()
            .chain(said)
            .collect();
        let response = widgets::choice(
            ui,
            vec2(ui.available_width(), ROW),
            &said.join("; "),
            chosen == Some(route),
        );
        if chosen == Some(route) {
            // Square, so that the rows of one route join up.
            ui.painter()
                .rect_filled(response.rect, 0, colour(ui, Ink::Chosen));
            widgets::paint_focus(ui, &response);
        }
        if row.first {
            ui.painter().hline(
                response.rect.x_range(),
                response.rect.top(),
                Stroke::new(1.0, colour(ui, Ink::Rule)),
            );
        }
        for (column, (rect, words)) in cells(response.rect, widths)
            .zip(row.cells.values())
            .enumerate()
        {
            let ink = if tables::is_derived(&scheme.routes[route], TableColumn::ALL[column]) {
                Ink::Note
            } else {
                Ink::Text
            };
            let ink = if column == 0 && at_fault == Some(route) {
                Ink::Fault
            } else {
                ink
            };
            paint_text(
                ui,
                rect,
                words,
                (
                    BODY,
                    if column == 0 {
                        Weight::Bold
                    } else {
                        Weight::Regular
                    },
                ),
                ink,
            );
        }
        let response = response.on_hover_text_at_pointer(said.join("\n"));
        if response.clicked() {
            self.followed = Some(route);
            actions.push(Action::Reveal(with_conditions(scheme, route)));
        }
        if let Some(at) = response
            .interact_pointer_pos()
            .filter(|_| response.double_clicked())
        {
            let column = cells(response.rect, widths)
                .take_while(|cell| cell.left() <= at.x)
                .count()
                .saturating_sub(1);
            self.edit(
                route,
                (
                    index - self.rows.partition_point(|row| row.route < route),
                    column,
                ),
            );
        }
    }
}

/// The room for text in each cell of a row.
fn cells(row: Rect, widths: [f32; 8]) -> impl Iterator<Item = Rect> {
    widths
        .into_iter()
        .scan(row.left() + 6.0, move |left, width| {
            *left += width;
            Some(Rect::from_x_y_ranges(
                *left - width..=*left - 6.0,
                row.y_range(),
            ))
        })
}

impl Editing {
    fn ui(&mut self, ui: &mut Ui, widths: [f32; 8]) {
        // There is always an empty row in which to add a condition.
        if self
            .rows
            .last()
            .is_none_or(|row| row.values().any(|cell| !cell.is_empty()))
        {
            self.rows.push(Default::default());
        }
        for (index, row) in self.rows.iter_mut().enumerate() {
            let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW + 3.0));
            let editable = cells(rect, widths)
                .zip(&mut row.0)
                .enumerate()
                .filter(|(column, _)| index == 0 || *column > 1);
            for (column, (rect, text)) in editable {
                let field = TextEdit::singleline(text)
                    .id_salt((index, column))
                    .return_key(None);
                let response = ui.place(
                    rect.expand2(vec2(2.0, -1.5)).translate(vec2(-2.0, 0.0)),
                    field,
                );
                let response =
                    response.accessible_name(format!("{}, row {}", HEADINGS[column], index + 1));
                if self
                    .caret
                    .take_if(|caret| caret.0 == index && caret.1 <= column)
                    .is_some()
                {
                    response.request_focus();
                }
            }
        }
    }

    /// The edit as an action, or else its first problem on show.
    fn validated(&mut self, scheme: &Scheme) -> Option<Action> {
        match tables::with_rows(scheme, self.route, &self.rows) {
            Ok(edited) => Some(Action::EditTable(
                Box::new(edited),
                format!("the row of {} was edited", scheme.routes[self.route].name),
            )),
            Err(errors) => {
                let words = |error: &crate::diagnostic::Diagnostic| {
                    format!(
                        "{}{}",
                        error.message,
                        error
                            .hint
                            .as_ref()
                            .map(|hint| format!(" ({hint})"))
                            .unwrap_or_default()
                    )
                };
                self.problem = errors
                    .diagnostics()
                    .first()
                    .map(words)
                    .as_deref()
                    .map(crate::case::capitalised);
                None
            }
        }
    }
}
