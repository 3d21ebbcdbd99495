//! Setting text and tables down a column, onto one endless sheet or onto pages.

use super::Pack;
use super::blocks::{Block, Cell, Table, gap_words};
use super::report::program;
use crate::font::{self, Weight};
use crate::geometry::{Point, Rect, point};
use crate::scene::{Align, Figure, Ink, Scene, Text};

const BODY: f64 = 12.5;
const LEADING: f64 = 17.0;
const PAGE_MARGIN: f64 = 48.0;
/// A heading moves to the next page unless this much fits under it.
const KEPT_WITH_HEADING: f64 = 90.0;

/// The size of a report's pages, which lie landscape as plans do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Paper {
    #[default]
    A4,
    A3,
}

impl Paper {
    /// In pixels of 1/96 inch.
    fn size(self) -> Point {
        (if self == Self::A4 {
            point(297.0, 210.0)
        } else {
            point(420.0, 297.0)
        }) * (96.0 / 25.4)
    }
}

/// A column of a fixed width that is filled from the top.
pub struct Flow {
    pub width: f64,
    /// Infinite for a sheet.
    pub height: f64,
    full: Vec<Scene>,
    page: Scene,
    y: f64,
}

impl Flow {
    pub fn sheet(width: f64) -> Self {
        Self {
            width,
            height: f64::INFINITY,
            full: Vec::new(),
            page: Scene::new(Rect::EMPTY),
            y: 0.0,
        }
    }

    /// All that was set on a sheet, from the origin.
    pub fn finish(self) -> Scene {
        Scene {
            bounds: Rect::new(0.0, 0.0, self.width, self.y),
            ..self.page
        }
    }

    fn turn_page(&mut self) {
        if !self.page.shapes.is_empty() {
            self.full
                .push(std::mem::replace(&mut self.page, Scene::new(Rect::EMPTY)));
        }
        self.y = 0.0;
    }

    /// Turns the page unless `height` fits on it.
    pub fn need(&mut self, height: f64) {
        if self.y + height > self.height {
            self.turn_page();
        }
    }

    pub fn space(&mut self, height: f64) {
        self.y += height;
    }

    /// Sets scenes side by side, each at its own distance from the left, on one page.
    pub fn across(&mut self, scenes: Vec<(f64, Scene)>) {
        let height = scenes
            .iter()
            .map(|(_, scene)| scene.bounds.height())
            .fold(0.0, f64::max);
        self.need(height);
        for (x, scene) in scenes {
            let by = point(x, self.y) - scene.bounds.min;
            self.page.place(scene, by);
        }
        self.y += height;
    }

    pub fn scene(&mut self, scene: Scene) {
        self.across(vec![(0.0, scene)]);
    }

    pub fn text(&mut self, text: &str, size: f64, weight: Weight, ink: Ink) {
        for line in font::wrap(text, size, weight, self.width) {
            self.need(size * 1.4);
            self.page.add(
                ink,
                Figure::Text(Text::new(
                    line,
                    point(0.0, self.y + size * 0.7),
                    size,
                    weight,
                    Align::Left,
                )),
            );
            self.y += size * 1.4;
        }
    }

    pub fn heading(&mut self, text: &str, size: f64) {
        self.space(if self.y > 0.0 { 12.0 } else { 0.0 });
        self.need(KEPT_WITH_HEADING);
        self.text(text, size, Weight::Bold, Ink::Text);
        self.space(4.0);
    }

    pub fn paragraph(&mut self, cell: &Cell) {
        self.text(&cell.text, BODY, Weight::Regular, cell.ink);
        self.space(4.0);
    }

    pub fn table(&mut self, table: &Table) {
        let total: f64 = table.columns.iter().map(|(_, share)| share).sum();
        let widths: Vec<_> = table
            .columns
            .iter()
            .map(|(_, share)| share / total * self.width)
            .collect();
        let headings: Vec<_> = table
            .columns
            .iter()
            .map(|(heading, _)| Cell::muted(heading))
            .collect();
        let heading_lines = || {
            if table.has_headings() {
                row_lines(&headings, &widths, Weight::Bold)
            } else {
                Vec::new()
            }
        };
        for (index, row) in table.rows.iter().enumerate() {
            let lines = row_lines(row, &widths, Weight::Regular);
            self.need((lines.len() as f64 * LEADING + 8.0).min(KEPT_WITH_HEADING * 2.0));
            if index == 0 || self.y == 0.0 {
                self.row(heading_lines());
            }
            self.row(lines);
        }
        self.space(6.0);
    }

    /// A row is set line by line, so that even one taller than a page is whole.
    fn row(&mut self, lines: Vec<Scene>) {
        if lines.is_empty() {
            return;
        }
        self.space(3.0);
        lines.into_iter().for_each(|line| self.scene(line));
        self.space(3.0);
        self.page.add(
            Ink::Rule,
            Figure::Line {
                points: vec![point(0.0, self.y), point(self.width, self.y)],
                width: 1.0,
            },
        );
    }
}

/// A row's cells, wrapped, as one scene for each line of text.
fn row_lines(cells: &[Cell], widths: &[f64], weight: Weight) -> Vec<Scene> {
    let mut lines = Vec::new();
    let mut add = |line: usize, ink, figure| {
        lines.resize_with(lines.len().max(line + 1), || {
            Scene::new(Rect::new(0.0, 0.0, 0.0, LEADING))
        });
        lines[line].add(ink, figure);
    };
    let mut left = 0.0;
    for (cell, width) in cells.iter().zip(widths) {
        let at = |indent: f64| point(left + indent, LEADING / 2.0);
        let wrapped = font::wrap(&cell.text, BODY, weight, width - 10.0);
        for (index, line) in wrapped.iter().enumerate() {
            add(
                index,
                cell.ink,
                Figure::Text(Text::new(line, at(0.0), BODY, weight, Align::Left)),
            );
        }
        if let Some(missing) = &cell.missing {
            let words = font::wrap(&gap_words(missing), BODY - 1.0, Weight::Bold, width - 16.0);
            let used = wrapped
                .last()
                .map_or(0.0, |last| font::width(last, BODY, weight) + 6.0);
            let beside = words.len() == 1
                && used + font::width(&words[0], BODY - 1.0, Weight::Bold) < width - 16.0;
            let (first, indent) = if beside {
                (wrapped.len().saturating_sub(1), used)
            } else {
                (wrapped.len(), 0.0)
            };
            for (index, words) in words.into_iter().enumerate() {
                let text = Text::new(
                    words,
                    at(indent + 5.0),
                    BODY - 1.0,
                    Weight::Bold,
                    Align::Left,
                );
                let rect = Rect::centred(text.bounds().centre(), text.width() + 10.0, LEADING);
                add(
                    first + index,
                    Ink::Caution,
                    Figure::Box { rect, radius: 4.0 },
                );
                add(
                    first + index,
                    Ink::CautionWash,
                    Figure::Box {
                        rect: rect.grown(-1.2),
                        radius: 3.0,
                    },
                );
                add(first + index, Ink::Caution, Figure::Text(text));
            }
        }
        left += width;
    }
    lines
}

impl Pack {
    pub(super) fn set(&self, flow: &mut Flow, blocks: Vec<Block>) {
        for block in blocks {
            match block {
                Block::Title(text) => flow.heading(&text, 24.0),
                Block::Heading(text) => {
                    flow.turn_page();
                    flow.heading(&text, 18.0);
                }
                Block::Subheading(text) => flow.heading(&text, 14.0),
                Block::Paragraph(cell) => flow.paragraph(&cell),
                Block::Table(table) => flow.table(&table),
                Block::Layout => self.set_layout(flow),
                Block::Frame(case, step) => self.set_frame(flow, case, step),
                Block::Multiples(case, steps) => {
                    flow.need(280.0);
                    flow.heading("Key frames", 14.0);
                    self.set_multiples(flow, case, &steps);
                }
            }
        }
    }

    /// The report as numbered pages.
    pub(super) fn pages(&self, paper: Paper) -> Vec<Scene> {
        let size = paper.size();
        let mut flow = Flow {
            height: size.y - 2.0 * PAGE_MARGIN - 8.0,
            ..Flow::sheet(size.x - 2.0 * PAGE_MARGIN)
        };
        self.set(&mut flow, self.blocks());
        flow.turn_page();
        let count = flow.full.len();
        let source = font::elide(
            &format!("{} · {}", program(), self.title()),
            10.0,
            Weight::Regular,
            flow.width * 0.8,
        );
        let page = |(index, content)| {
            let mut page = Scene::new(Rect::new(0.0, 0.0, size.x, size.y));
            page.place(content, point(PAGE_MARGIN, PAGE_MARGIN));
            let number = format!("Page {} of {count}", index + 1_usize);
            for (words, x, align) in [
                (&source, PAGE_MARGIN, Align::Left),
                (&number, size.x - PAGE_MARGIN, Align::Right),
            ] {
                page.add(
                    Ink::Muted,
                    Figure::Text(Text::new(
                        words,
                        point(x, size.y - 34.0),
                        10.0,
                        Weight::Regular,
                        align,
                    )),
                );
            }
            page
        };
        flow.full.into_iter().enumerate().map(page).collect()
    }
}
