//! Scenes as the pages of a PDF, with selectable text and no dates, so that equal inputs give equal bytes.

mod fonts;

use crate::diagnostic::Result;
use crate::geometry::{Point, point};
use crate::scene::{Figure, Scene, Shape, Theme};
use fonts::Fonts;
use pdf_writer::{Content, Filter, Finish, Pdf, Rect, Ref, Str, TextStr};

/// PDF points to one pixel of a scene.
const POINTS: f64 = 0.75;

fn deflate(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

pub fn write(pages: &[Scene], title: &str) -> Result<Vec<u8>> {
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let (catalogue, tree, info) = (next.bump(), next.bump(), next.bump());
    let mut fonts = Fonts::new(&mut next);
    let mut ids = Vec::new();
    for scene in pages {
        let (width, height) = (
            (scene.bounds.width() * POINTS) as f32,
            (scene.bounds.height() * POINTS) as f32,
        );
        let mut content = Content::new();
        content.transform([POINTS as f32, 0.0, 0.0, -POINTS as f32, 0.0, height]);
        scene
            .shapes
            .iter()
            .for_each(|shape| paint(&mut content, shape, &mut fonts));
        let (id, stream) = (next.bump(), next.bump());
        pdf.stream(stream, &deflate(&content.finish()))
            .filter(Filter::FlateDecode);
        let mut page = pdf.page(id);
        page.parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(stream);
        page.resources().fonts().pairs(fonts.resources());
        page.finish();
        ids.push(id);
    }
    fonts.embed(&mut pdf, &mut next)?;
    pdf.pages(tree).count(ids.len() as i32).kids(ids);
    pdf.catalog(catalogue).pages(tree).lang(TextStr("en-GB"));
    pdf.document_info(info)
        .title(TextStr(title))
        .creator(TextStr(&super::report::program()));
    Ok(pdf.finish())
}

fn trace(content: &mut Content, points: &[Point]) {
    for (index, at) in points.iter().enumerate() {
        let (x, y) = (at.x as f32, at.y as f32);
        if index == 0 {
            content.move_to(x, y)
        } else {
            content.line_to(x, y)
        };
    }
}

fn trace_rounded(content: &mut Content, rect: crate::geometry::Rect, radius: f64) {
    // The handle length at which a cubic is nearest to a quarter circle.
    const HANDLE: f64 = 0.5523;
    let inner = rect.grown(-radius);
    let corners = [
        inner.min,
        point(inner.max.x, inner.min.y),
        inner.max,
        point(inner.min.x, inner.max.y),
    ];
    let mut from = point(-radius, 0.0);
    trace(content, &[corners[0] + from]);
    for centre in corners {
        let to = -from.left();
        let path = [from, from + to * HANDLE, to + from * HANDLE, to].map(|offset| centre + offset);
        let [start, a, b, end] = path.map(|at| (at.x as f32, at.y as f32));
        content
            .line_to(start.0, start.1)
            .cubic_to(a.0, a.1, b.0, b.1, end.0, end.1);
        from = to;
    }
}

fn paint(content: &mut Content, shape: &Shape, fonts: &mut Fonts) {
    let [red, green, blue] = shape
        .ink
        .rgb(Theme::Light)
        .map(|part| f32::from(part) / 255.0);
    content.set_fill_rgb(red, green, blue);
    match &shape.figure {
        Figure::Line { points, width } => {
            content
                .set_stroke_rgb(red, green, blue)
                .set_line_width(*width as f32);
            trace(content, points);
            content.stroke();
            return;
        }
        Figure::Text(text) => {
            let (along, (name, codes)) = (
                point(text.angle.cos(), text.angle.sin()),
                fonts.encode(text),
            );
            let start = text.baseline() - along * text.lead(text.width());
            let matrix =
                [along.x, along.y, along.y, -along.x, start.x, start.y].map(|part| part as f32);
            content
                .begin_text()
                .set_font(name, text.size as f32)
                .set_text_matrix(matrix)
                .show(Str(&codes))
                .end_text();
            return;
        }
        Figure::Polygon(points) => trace(content, points),
        Figure::Disc { radius, .. } | Figure::Box { radius, .. } => {
            trace_rounded(content, shape.figure.bounds(), *radius)
        }
    }
    content.fill_nonzero();
}
