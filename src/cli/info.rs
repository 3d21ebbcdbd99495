//! `trackside info`

use super::Outcome;
use super::console::{Console, Format};
use crate::diagnostic::Result;
use crate::formats::{self, Content};
use crate::scheme::{Scheme, UnitKind};
use serde_json::{Map, Value};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Info {
    /// A layout or a trace file
    file: PathBuf,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Info {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        match console.accept(formats::open(&self.file)?) {
            Content::Scheme(scheme, _) => self.scheme(&scheme, console)?,
        }
        Ok(Outcome::Done)
    }

    fn scheme(&self, scheme: &Scheme, console: &mut Console) -> Result<()> {
        let units = |is: fn(UnitKind) -> bool| scheme.units.values().filter(|unit| is(unit.kind)).count();
        let counts = [
            ("tracks", units(|kind| kind == UnitKind::Track)),
            ("points", units(|kind| matches!(kind, UnitKind::Points { .. }))),
            ("crossings", units(|kind| kind == UnitKind::Crossing)),
            ("slips", units(|kind| matches!(kind, UnitKind::Slip { .. }))),
            ("circuits", scheme.circuits.len()),
            ("signals", scheme.signals.len()),
            ("routes", scheme.routes.len()),
            ("ends", scheme.joints.values().filter(|joint| joint.is_end()).count()),
            ("parts", scheme.parts()),
        ];
        if self.format == Format::Json {
            let mut fields = Map::from_iter([("name".to_owned(), Value::from(&*scheme.name))]);
            fields.extend(counts.map(|(what, count)| (what.to_owned(), count.into())));
            return console.json(&fields.into());
        }
        let lines = counts.map(|(what, count)| format!("{count:>7} {what}"));
        console.text(&format!("{}\n{}", scheme.name, lines.join("\n")))
    }
}
