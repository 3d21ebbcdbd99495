//! The bundled examples: one faulty table for each check, with NuSMV's own counter-example.

use crate::interlocking::Check;

/// A scheme and a trace that are part of the program.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub check: Check,
    pub station: &'static str,
    pub story: &'static str,
    /// Each file's name and bytes.
    pub files: [(&'static str, &'static [u8]); 2],
}

macro_rules! files {
    ($check:literal) => {
        [
            (
                concat!($check, ".xml"),
                include_bytes!(concat!("../../assets/examples/", $check, ".xml")),
            ),
            (
                concat!($check, ".txt"),
                include_bytes!(concat!("../../assets/examples/", $check, ".txt")),
            ),
        ]
    };
}

pub static EXAMPLES: [Example; 4] = [
    Example {
        check: Check::Derail,
        station: "Terminus",
        story: "Points move in front of an arriving train.",
        files: files!("derail"),
    },
    Example {
        check: Check::Opplock,
        station: "Junction",
        story: "A route is set against a train that is still in the way.",
        files: files!("opplock"),
    },
    Example {
        check: Check::Diffpath,
        station: "Crossing loop",
        story: "Two trains are signalled into one line from both ends.",
        files: files!("diffpath"),
    },
    Example {
        check: Check::Samepath,
        station: "Double junction",
        story: "A train is signalled onto an occupied track.",
        files: files!("samepath"),
    },
];

/// The bytes of the example file of that name.
pub fn file(name: &str) -> Option<&'static [u8]> {
    EXAMPLES
        .iter()
        .flat_map(|example| example.files)
        .find(|(own, _)| *own == name)
        .map(|(_, bytes)| bytes)
}
