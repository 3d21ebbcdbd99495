//! The report as one HTML file, with a slider over each finding's frames.
//!
//! Each distinct shape is written once, with the steps at which it shows, so the size grows with the changes.

use super::blocks::{Block, Cell, Table, gap_words};
use super::report::origin_words;
use super::{Pack, svg};
use crate::case::{Case, Crop};
use crate::formats::xml::escape;
use crate::geometry::Rect;
use crate::replay::{Frame, Step};
use crate::scene::{Ink, Layer, Legend, Scene, Shape, Subject, View, legend};
use rustc_hash::FxHashMap;

const SCALE: f64 = 64.0;
/// Steps times units that one slider may cost to write; a longer trace gives its last steps.
const SLIDER_WORK: usize = 2_000_000;

pub fn write(pack: &Pack, mut start: Option<Step>) -> String {
    let block = |block: Block| match block {
        Block::Title(text) => format!("<h1>{}</h1>", escape(&text)),
        Block::Heading(text) => format!("<h2>{}</h2>", escape(&text)),
        Block::Subheading(text) => format!("<h3>{}</h3>", escape(&text)),
        Block::Paragraph(words) => cell("p", &words),
        Block::Table(rows) => table(&rows),
        Block::Layout => layout(pack),
        Block::Frame(case, step) => player(pack, case, start.take().unwrap_or(step)),
        Block::Multiples(case, steps) => multiples(pack, case, &steps),
    };
    let body: Vec<_> = pack.blocks().into_iter().map(block).collect();
    let inks = [
        Ink::Text,
        Ink::Muted,
        Ink::Rule,
        Ink::Route,
        Ink::Occupied,
        Ink::Fault,
        Ink::Caution,
        Ink::CautionWash,
        Ink::Note,
    ];
    let colours: String = inks
        .map(|ink| {
            format!(
                ":root{{--{ink:?}:{}}}.{ink:?}{{color:var(--{ink:?})}}",
                svg::colour(ink)
            )
        })
        .concat();
    format!(
        "<!doctype html>\n<html lang=\"en-GB\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{colours}body{{font-family:{fonts}}}\n{style}</style>\n</head>\n\
         <body>\n{body}\n<script>\n{script}</script>\n</body>\n</html>\n",
        title = escape(&pack.title()),
        fonts = svg::FONTS,
        style = include_str!("../../assets/report/report.css"),
        body = body.join("\n"),
        script = include_str!("../../assets/report/report.js"),
    )
}

fn cell(tag: &str, cell: &Cell) -> String {
    let class = if cell.ink == Ink::Text {
        String::new()
    } else {
        format!(" class=\"{:?}\"", cell.ink)
    };
    let gap = cell
        .missing
        .as_ref()
        .map(|missing| format!(" <mark>{}</mark>", escape(&gap_words(missing))));
    format!(
        "<{tag}{class}>{}{}</{tag}>",
        escape(&cell.text),
        gap.unwrap_or_default()
    )
}

fn table(table: &Table) -> String {
    let total: f64 = table.columns.iter().map(|(_, share)| share).sum();
    let widths: String = table
        .columns
        .iter()
        .map(|(_, share)| format!("<col style=\"width:{:.0}%\">", share / total * 100.0))
        .collect();
    let headings: String = table
        .columns
        .iter()
        .map(|(heading, _)| format!("<th>{heading}</th>"))
        .collect();
    let headings = if table.has_headings() {
        format!("<tr>{headings}</tr>\n")
    } else {
        String::new()
    };
    let rows: String = table
        .rows
        .iter()
        .map(|row| {
            format!(
                "<tr>{}</tr>\n",
                row.iter().map(|each| cell("td", each)).collect::<String>()
            )
        })
        .collect();
    format!("<table>{widths}\n{headings}{rows}</table>")
}

fn picture(scene: &Scene) -> String {
    format!(
        "<svg {}>{}</svg>",
        svg::frame(scene.bounds),
        svg::elements(scene)
    )
}

/// A shape's element, and the name that hovering on it shows.
fn named(pack: &Pack, shape: &Shape, frame: Option<&Frame>) -> String {
    let title = shape
        .depicts
        .name(&pack.scheme, frame)
        .map(|name| format!("<title>{}</title>", escape(&name)));
    title.unwrap_or_default() + &svg::element(shape)
}

fn key(pack: &Pack, entries: &[Legend]) -> String {
    let entries = legend(entries, 900.0);
    format!(
        "{}<p class=\"Muted\">{}.</p>",
        picture(&entries),
        escape(origin_words(pack.plan.origin))
    )
}

fn layout(pack: &Pack) -> String {
    let scene = Subject::plan(&pack.scheme, &pack.plan).draw(&View::of(pack.whole(), SCALE));
    let shapes: String = scene
        .shapes
        .iter()
        .map(|shape| format!("<g>{}</g>\n", named(pack, shape, None)))
        .collect();
    format!(
        "<h3>Track plan</h3>\n<div class=\"plan\" tabindex=\"0\"><svg {}>{shapes}</svg></div>{}",
        svg::frame(scene.bounds),
        key(pack, &Legend::needed(&pack.scheme, &[]))
    )
}

/// Every distinct shape, in the order of first sight, with the steps at which it appears and disappears in turn.
#[derive(Default)]
struct Film {
    index: FxHashMap<String, usize>,
    shapes: Vec<(Layer, String, Vec<Step>)>,
}

impl Film {
    fn show(&mut self, step: Step, layer: Layer, element: String) {
        let index = *self.index.entry(element).or_insert_with_key(|element| {
            self.shapes.push((layer, element.clone(), Vec::new()));
            self.shapes.len() - 1
        });
        let switches = &mut self.shapes[index].2;
        match switches.last_mut() {
            Some(end) if *end >= step => *end = step + 1,
            _ => switches.extend([step, step + 1]),
        }
    }

    fn elements(mut self, always: [Step; 2]) -> String {
        self.shapes.sort_by_key(|(layer, ..)| *layer);
        let group = |(_, element, switches): &(Layer, String, Vec<Step>)| {
            let steps: Vec<_> = switches.iter().map(|step| (step + 1).to_string()).collect();
            let when = if switches[..] == always {
                String::new()
            } else {
                format!(" data-steps=\"{}\"", steps.join(" "))
            };
            format!("<g{when}>{element}</g>\n")
        };
        self.shapes.iter().map(group).collect()
    }
}

fn player(pack: &Pack, case: &Case, start: Step) -> String {
    let (view, count) = (View::of(pack.whole(), SCALE), case.replay.len());
    let first = count.saturating_sub((SLIDER_WORK / pack.scheme.units.len()).clamp(1000, 20_000));
    let (mut film, mut captions, mut entries) = (Film::default(), String::new(), Vec::new());
    let notes = pack.notes_on(case);
    for step in first..count {
        let frame = case.replay.frame(step);
        for shape in &pack.draw(case, &frame, &view).shapes {
            film.show(step, shape.layer, named(pack, shape, Some(&frame)));
        }
        let headline = Cell::new(
            case.headline(&frame),
            if frame.faults.is_empty() {
                Ink::Text
            } else {
                Ink::Fault
            },
        );
        let remarks = frame
            .remarks
            .iter()
            .map(|remark| Cell::muted(format!(" ({})", remark.text)));
        let noted = notes
            .iter()
            .filter(|(at, _)| *at == step)
            .map(|(_, text)| Cell::new(format!(" Note: {text}"), Ink::Note));
        let spans: String = [headline]
            .into_iter()
            .chain(remarks)
            .chain(noted)
            .map(|words| cell("span", &words))
            .collect();
        captions += &format!("<i>{spans}</i>");
        let new: Vec<_> = Legend::needed(&pack.scheme, &[&frame])
            .into_iter()
            .filter(|entry| !entries.contains(entry))
            .collect();
        entries.extend(new);
    }
    let start = start.clamp(first, count.saturating_sub(1));
    let focus = Crop::new(case, &pack.plan, &[start]).view(
        case,
        &pack.plan,
        start,
        Rect::new(0.0, 0.0, 600.0, 300.0),
        SCALE..=SCALE,
    );
    let focus = view.picture_from_plan(focus.centre);
    let cut = (first > 0).then(|| {
        format!(
            " The slider starts at step {}, since the trace is too long to hold whole.",
            first + 1
        )
    });
    let aspects = case.aspects_remark().map(|remark| format!(" {remark}."));
    format!(
        "<section class=\"player\">\n<p class=\"caption\" aria-live=\"polite\"><b></b> <span></span></p>\n\
         <div class=\"plan\" tabindex=\"0\" data-focus=\"{:.0} {:.0}\"><svg {}>\n{}</svg></div>\n\
         <input type=\"range\" aria-label=\"Step\" min=\"{}\" max=\"{count}\" value=\"{}\">\n\
         <template>{captions}</template>\n{}<p class=\"Muted\">Drag the slider or use the arrow keys.{}{}</p>\n</section>",
        focus.x,
        focus.y,
        svg::frame(view.picture),
        film.elements([first, count]),
        first + 1,
        start + 1,
        key(pack, &entries),
        aspects.unwrap_or_default(),
        cut.unwrap_or_default(),
    )
}

fn multiples(pack: &Pack, case: &Case, steps: &[Step]) -> String {
    let crop = Crop::new(case, &pack.plan, steps);
    let card = |&step: &Step| {
        let number = step + 1;
        format!(
            "<button data-step=\"{number}\" aria-label=\"Go to step {number}\">{}</button>\n",
            picture(&pack.card(case, crop, step, 265.0))
        )
    };
    format!(
        "<h3>Key frames</h3>\n<div class=\"multiples\">\n{}</div>",
        steps.iter().map(card).collect::<String>()
    )
}
