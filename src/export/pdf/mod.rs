//! Scenes as the pages of a PDF. Its text is selectable, and it holds no dates, so that equal
//! inputs give equal bytes.

mod file;
mod fonts;
mod paint;

use super::captions::PROGRAM;
use crate::diagnostic::Result;
use crate::scene::Scene;
use file::PdfFile;
use fonts::FontSubsets;
use pdf_writer::{Content, Rect, Ref, TextStr};

/// A PDF's points are 1/72 inch, and a scene's pixels 1/96.
const POINTS_PER_PIXEL: f64 = 0.75;

pub fn write(pages: &[Scene], title: &str) -> Result<Vec<u8>> {
    let mut file = PdfFile::new();
    let catalogue = file.new_id();
    let page_tree = file.new_id();
    let information = file.new_id();

    // The fonts are embedded last, when it is known which glyphs the pages use.
    let mut fonts = FontSubsets::new(&mut file);
    let mut page_ids = Vec::new();
    for scene in pages {
        page_ids.push(write_page(&mut file, scene, page_tree, &mut fonts));
    }
    fonts.embed(&mut file)?;

    let mut pdf = file.pdf;
    pdf.pages(page_tree)
        .count(page_ids.len() as i32)
        .kids(page_ids);
    pdf.catalog(catalogue)
        .pages(page_tree)
        .lang(TextStr("en-GB"));
    pdf.document_info(information)
        .title(TextStr(title))
        .creator(TextStr(PROGRAM));
    Ok(pdf.finish())
}

fn write_page(file: &mut PdfFile, scene: &Scene, page_tree: Ref, fonts: &mut FontSubsets) -> Ref {
    let page_id = file.new_id();
    let content_id = file.new_id();
    let width = (scene.bounds.width() * POINTS_PER_PIXEL) as f32;
    let height = (scene.bounds.height() * POINTS_PER_PIXEL) as f32;

    // A page's y points up from the bottom, and a scene's down from the top.
    let scale = POINTS_PER_PIXEL as f32;
    let page_from_scene = [scale, 0.0, 0.0, -scale, 0.0, height];

    let mut content = Content::new();
    content.transform(page_from_scene);
    for shape in &scene.shapes {
        paint::paint_shape(&mut content, shape, fonts);
    }
    file.write_compressed(content_id, &content.finish(), None);

    let mut page = file.pdf.page(page_id);
    page.parent(page_tree)
        .media_box(Rect::new(0.0, 0.0, width, height))
        .contents(content_id);
    page.resources().fonts().pairs(fonts.resources());

    page_id
}
