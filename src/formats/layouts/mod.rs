//! Telling the layout formats apart, and reading whichever a file is.

mod dtu;
mod import;
pub mod native;
mod ontrack;
mod railml2;
mod railml3;

use super::input::Input;
use super::xml;
use crate::diagnostic::{Diagnostic, Result};
use crate::scheme::{Scheme, Strictness};
use import::Notes;

/// The notations that a scheme is read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SchemeFormat {
    Native,
    Railml2,
    Railml3,
    Dtu,
    OnTrack,
}

impl SchemeFormat {
    /// What people call it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Native => "Trackside scheme",
            Self::Railml2 => "railML 2",
            Self::Railml3 => "railML 3",
            Self::Dtu => "DTU interlocking XML",
            Self::OnTrack => "OnTrack",
        }
    }
}

/// Reads a layout; `None` for text that is in none of the formats.
pub fn read(
    input: &Input,
    reported: &mut Vec<Diagnostic>,
) -> Result<Option<(Scheme, SchemeFormat)>> {
    let path = input.path;
    let Some(text) = input.text() else {
        return Ok(None);
    };
    let Some(format) = recognise(text)? else {
        return Ok(None);
    };
    let root = xml::parse(text)?;
    import::check_size(&root)?;
    let mut notes = Notes::default();
    let mut scheme = match format {
        SchemeFormat::Native => {
            let built = native::read(&root)?.build(Strictness::Refuse)?;
            notes.extend(built.warnings);
            built.value
        }
        SchemeFormat::Railml2 => railml2::read(&root, &mut notes)?,
        SchemeFormat::Railml3 => railml3::read(&root, &mut notes)?,
        SchemeFormat::Dtu => dtu::read(&root, &mut notes)?,
        SchemeFormat::OnTrack => ontrack::read(&root, path, &mut notes)?,
    };
    if scheme.name.is_empty() {
        scheme.name = path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
    }
    let mut warnings: Vec<_> = notes.into_warnings().collect();
    if format == SchemeFormat::Native {
        let recalled = root.children_named("assumed").zip(&scheme.assumed);
        let hint = "delete this <assumed> element once you have checked it";
        warnings.extend(
            recalled
                .map(|(element, words)| element.warning(format!("on import: {words}")).hint(hint)),
        );
    } else {
        let words = |warning: &Diagnostic| {
            warning
                .message
                .split(|c: char| c.is_whitespace() || c.is_control())
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" ")
        };
        scheme.assumed = warnings.iter().map(words).collect();
    }
    reported.extend(warnings);
    Ok(Some((scheme, format)))
}

/// Other tools wrap their layouts in any root and namespace, so each is known by an element that only it has.
fn recognise(text: &str) -> Result<Option<SchemeFormat>> {
    let Some(root) = xml::root_name(text) else {
        return Ok(None);
    };
    if root == "scheme" {
        return Ok(Some(SchemeFormat::Native));
    }
    let marks = [
        ("netElement", SchemeFormat::Railml3),
        ("trackTopology", SchemeFormat::Railml2),
        ("hasUnits", SchemeFormat::OnTrack),
        ("neighbor", SchemeFormat::Dtu),
        ("markerboard", SchemeFormat::Dtu),
    ];
    let is_dtu = |format| {
        format != SchemeFormat::Dtu || (has_tag(text, "trackSection") && has_tag(text, "network"))
    };
    if let Some((_, format)) = marks
        .into_iter()
        .find(|&(name, format)| has_tag(text, name) && is_dtu(format))
    {
        return Ok(Some(format));
    }
    let (message, hint) = if root.eq_ignore_ascii_case("railml") {
        (
            "this railML file has no track topology",
            "open the infrastructure file, with its tracks or net elements",
        )
    } else if root == "Diagram" && text.contains("bjoerner") {
        (
            "this is only the picture of an OnTrack model",
            "open the .bjoernercomplete file beside it",
        )
    } else {
        return Ok(None);
    };
    // A file that was cut off should be told so.
    let line = xml::parse(text)?.line;
    Err(Diagnostic::error(message).at_line(line).hint(hint).into())
}

fn has_tag(text: &str, name: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memmem::find_iter(bytes, name).any(|at| {
        let ends = bytes
            .get(at + name.len())
            .is_some_and(|&next| next.is_ascii_whitespace() || b"/>".contains(&next));
        ends && at > 0 && matches!(bytes[at - 1], b'<' | b':')
    })
}
