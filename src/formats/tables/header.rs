//! The columns of a control table, and the many ways of heading them.

/// The columns of van den Berg, Strooper and Johnston's control table.
pub const HEADINGS: [&str; 8] = [
    "Route",
    "To",
    "Points normal",
    "Points reverse",
    "Routes normal",
    "Routes reverse",
    "Held by tracks occupied",
    "Tracks clear",
];

/// What a column holds. The first eight are those of [`HEADINGS`], in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Route,
    To,
    PointsNormal,
    PointsReverse,
    RoutesNormal,
    RoutesReverse,
    HeldBy,
    TracksClear,
    /// The entry signal, where the route's name does not give it.
    From,
    Via,
    Derived,
    /// The route's id, where that is not its name.
    Id,
    /// Points with their lies, as in "511R".
    Points,
    /// Anything that is no condition.
    Remarks,
}

use Field::*;

impl Field {
    pub const STANDARD: [Self; 8] = [
        Route,
        To,
        PointsNormal,
        PointsReverse,
        RoutesNormal,
        RoutesReverse,
        HeldBy,
        TracksClear,
    ];
    /// The further columns that are written where a table needs them.
    pub const EXTRA: [(Self, &str); 4] = [
        (From, "From"),
        (Via, "Via"),
        (Derived, "Derived"),
        (Id, "File id"),
    ];

    /// Whether several columns can hold it, such as one for a route's own points and one for its flank.
    pub fn is_list(self) -> bool {
        matches!(
            self,
            PointsNormal
                | PointsReverse
                | Points
                | RoutesNormal
                | RoutesReverse
                | TracksClear
                | Remarks
        )
    }
}

/// What a word of a heading means.
#[derive(Clone, Copy, PartialEq)]
enum Sense {
    Whole(Field),
    Route,
    Points,
    Tracks,
    Normal,
    Reverse,
    Signal,
    Name,
    Filler,
}

/// The earlier a `Whole` is listed, the stronger it is.
const WORDS: [(Sense, &str); 18] = [
    (
        Sense::Whole(Remarks),
        "remark remarks note notes comment comments description aspect aspects speed type class",
    ),
    (Sense::Whole(Derived), "derived"),
    (Sense::Whole(Id), "file"),
    (
        Sense::Whole(HeldBy),
        "held hold holds holding maint maintained occ occupied",
    ),
    (
        Sense::Whole(TracksClear),
        "clear free vacant vacancy unoccupied",
    ),
    (
        Sense::Whole(RoutesNormal),
        "conflict conflicts conflicting opposing incompatible",
    ),
    (Sense::Whole(RoutesReverse), "preset presets"),
    (Sense::Whole(Via), "via path"),
    (
        Sense::Whole(From),
        "from entry entrance start source origin",
    ),
    (Sense::Whole(To), "to exit destination dest end finish"),
    (Sense::Route, "route routes"),
    (
        Sense::Points,
        "point points pts switch switches turnout turnouts",
    ),
    (
        Sense::Tracks,
        "track tracks circuit circuits section sections tc tcs",
    ),
    (Sense::Normal, "normal norm n plus"),
    (Sense::Reverse, "reverse reversed rev r minus"),
    (Sense::Signal, "signal signals"),
    (Sense::Name, "name no nr number id"),
    (
        Sense::Filler,
        "requires required requirements by when while set locked locking detected and or of the in flank overlap shunt shunts position positions lie s",
    ),
];

/// The sense of each word; `None` if any word is not one that headings use, or there is none.
fn senses(heading: &str) -> Option<Vec<Sense>> {
    const LONGEST: usize = 200;
    let mut spaced = String::new();
    let mut after_lower_case = false;
    for c in heading.chars().take(LONGEST) {
        spaced.extend((after_lower_case && c.is_uppercase()).then_some(' '));
        spaced.push(c.to_ascii_lowercase());
        after_lower_case = c.is_lowercase();
    }
    let words = spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let sense = |word| {
        WORDS
            .iter()
            .find(|(_, words)| words.split(' ').any(|known| known == word))
            .map(|&(sense, _)| sense)
    };
    words
        .map(sense)
        .collect::<Option<Vec<_>>>()
        .filter(|senses| !senses.is_empty())
}

/// Whether a cell could be a heading or part of one.
pub fn is_heading(text: &str) -> bool {
    senses(text).is_some()
}

/// The field of each column, from its heading; `None` where that is not understood.
pub fn fields(headings: impl Iterator<Item = String>) -> Vec<Option<Field>> {
    let senses: Vec<_> = headings.map(|heading| senses(&heading)).collect();
    let mut fields: Vec<Option<Field>> = Vec::new();
    for senses in &senses {
        fields.push(senses.as_deref().and_then(|senses| field(senses, &fields)));
    }
    // A bare "No." or "Name" is the route only for want of a column that says so, and a bare "Signal" its entry.
    for (sense, wanted) in [(Sense::Name, Route), (Sense::Signal, From)] {
        for index in 0..fields.len() {
            if fields[index].is_none()
                && senses[index]
                    .as_ref()
                    .is_some_and(|senses| senses.contains(&sense))
            {
                let is_signal = senses[index]
                    .as_ref()
                    .is_some_and(|senses| senses.contains(&Sense::Signal));
                if is_signal == (sense == Sense::Signal) {
                    fields[index] = Some(if fields.contains(&Some(wanted)) {
                        Remarks
                    } else {
                        wanted
                    });
                }
            }
        }
    }
    fields
}

fn field(senses: &[Sense], before: &[Option<Field>]) -> Option<Field> {
    let has = |sense| senses.contains(&sense);
    let whole = WORDS.iter().find_map(|&(sense, _)| {
        if let Sense::Whole(field) = sense {
            has(sense).then_some(field)
        } else {
            None
        }
    });
    let lies = [
        (Sense::Normal, PointsNormal, RoutesNormal),
        (Sense::Reverse, PointsReverse, RoutesReverse),
    ];
    let lies: Vec<_> = lies.into_iter().filter(|&(lie, ..)| has(lie)).collect();
    match (whole, &lies[..]) {
        (Some(whole), _) if lies.is_empty() || !matches!(whole, From | To) => Some(whole),
        (_, &[(_, points, routes)]) => {
            // Under a merged "Points" or "Routes", only the first column has that word.
            let follows_routes = matches!(before.last(), Some(Some(RoutesNormal | RoutesReverse)));
            let of_routes = has(Sense::Route) || follows_routes || before.contains(&Some(points));
            Some(if of_routes && !has(Sense::Points) {
                routes
            } else {
                points
            })
        }
        _ if has(Sense::Points) => Some(Points),
        _ if has(Sense::Tracks) => Some(TracksClear),
        _ => (has(Sense::Route) && lies.is_empty()).then_some(Route),
    }
}
