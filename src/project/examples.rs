//! The bundled examples: one faulty table for each check, with NuSMV's own counter-example.

use crate::interlocking::Check;

/// A scheme and a trace that are part of the program.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub check: Check,
    pub station: &'static str,
    pub story: &'static str,
    pub files: [ExampleFile; 2],
}

/// A file of `assets/examples`.
#[derive(Debug, PartialEq, Eq)]
pub struct ExampleFile {
    pub name: &'static str,
    pub bytes: &'static [u8],
}

macro_rules! bundled {
    ($name:literal) => {
        ExampleFile {
            name: $name,
            bytes: include_bytes!(concat!("../../assets/examples/", $name)),
        }
    };
}

pub static EXAMPLES: [Example; 4] = [
    Example {
        check: Check::Derail,
        station: "Terminus",
        story: "Points move in front of an arriving train.",
        files: [bundled!("derail.xml"), bundled!("derail.txt")],
    },
    Example {
        check: Check::Opplock,
        station: "Junction",
        story: "A route is set against a train that is still in the way.",
        files: [bundled!("opplock.xml"), bundled!("opplock.txt")],
    },
    Example {
        check: Check::Diffpath,
        station: "Crossing loop",
        story: "Two trains are signalled into one line from both ends.",
        files: [bundled!("diffpath.xml"), bundled!("diffpath.txt")],
    },
    Example {
        check: Check::Samepath,
        station: "Double junction",
        story: "A train is signalled onto an occupied track.",
        files: [bundled!("samepath.xml"), bundled!("samepath.txt")],
    },
];

/// The bytes of the example file of that name.
pub fn file(name: &str) -> Option<&'static [u8]> {
    let mut files = EXAMPLES.iter().flat_map(|example| &example.files);
    Some(files.find(|file| file.name == name)?.bytes)
}
