//! What a column's heading means. People head the same column in many ways, so a heading is read
//! word by word, in any order.

use super::columns::TableColumn;
use super::field::{ExtraColumn, Field};

/// Only this many characters of a heading are read.
const LONGEST_HEADING: usize = 200;

/// What a word of a heading means.
#[derive(Clone, Copy, PartialEq)]
enum WordSense {
    /// It tells the field by itself.
    Tells(Field),
    Route,
    Points,
    Tracks,
    Normal,
    Reverse,
    Signal,
    Name,
    /// It may stand in a heading, but says nothing.
    Filler,
}

/// The words that tell a field by themselves. Where a heading has several, the earliest here wins.
const TELLING_WORDS: &[(Field, &str)] = &[
    (
        Field::Remarks,
        "remark remarks note notes comment comments description aspect aspects speed type class",
    ),
    (Field::Extra(ExtraColumn::Derived), "derived"),
    (Field::Extra(ExtraColumn::FileId), "file"),
    (
        Field::Standard(TableColumn::HeldBy),
        "held hold holds holding maint maintained occ occupied",
    ),
    (
        Field::Standard(TableColumn::TracksClear),
        "clear free vacant vacancy unoccupied",
    ),
    (
        Field::Standard(TableColumn::RoutesNormal),
        "conflict conflicts conflicting opposing incompatible",
    ),
    (
        Field::Standard(TableColumn::RoutesReverse),
        "preset presets",
    ),
    (Field::Extra(ExtraColumn::Via), "via path"),
    (
        Field::Extra(ExtraColumn::From),
        "from entry entrance start source origin",
    ),
    (
        Field::Standard(TableColumn::To),
        "to exit destination dest end finish",
    ),
];

/// The words whose field depends on the others in the heading.
const OTHER_WORDS: &[(WordSense, &str)] = &[
    (WordSense::Route, "route routes"),
    (
        WordSense::Points,
        "point points pts switch switches turnout turnouts",
    ),
    (
        WordSense::Tracks,
        "track tracks circuit circuits section sections tc tcs",
    ),
    (WordSense::Normal, "normal norm n plus"),
    (WordSense::Reverse, "reverse reversed rev r minus"),
    (WordSense::Signal, "signal signals"),
    (WordSense::Name, "name no nr number id"),
    (
        WordSense::Filler,
        "requires required requirements by when while set locked locking detected and or of the \
         in flank overlap shunt shunts position positions lie s",
    ),
];

/// Whether a cell could be a heading or part of one.
pub fn is_heading(text: &str) -> bool {
    HeadingWords::read(text).is_some()
}

/// The field of each column, from its heading; `None` where that is not understood.
pub fn fields(headings: impl Iterator<Item = String>) -> Vec<Option<Field>> {
    let headings: Vec<_> = headings.map(|text| HeadingWords::read(&text)).collect();

    let mut fields = Vec::new();
    for heading in &headings {
        let field = heading.as_ref().and_then(|words| words.field(&fields));
        fields.push(field);
    }

    // A vague heading gets its field only for want of a column that says so plainly.
    for (column, heading) in headings.iter().enumerate() {
        if fields[column].is_none()
            && let Some(guess) = heading.as_ref().and_then(HeadingWords::guessed_field)
        {
            let is_taken = fields.contains(&Some(guess));
            fields[column] = Some(if is_taken { Field::Remarks } else { guess });
        }
    }

    fields
}

/// The senses of one heading's words.
struct HeadingWords(Vec<WordSense>);

impl HeadingWords {
    /// `None` if any word is not one that headings use, or there is none.
    fn read(heading: &str) -> Option<Self> {
        let heading = spaced_lower_case(heading);
        let words = heading
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());

        let senses: Vec<_> = words.map(sense_of).collect::<Option<_>>()?;
        (!senses.is_empty()).then_some(Self(senses))
    }

    fn has(&self, sense: WordSense) -> bool {
        self.0.contains(&sense)
    }

    /// The field that the heading states, given those of the columns to its left.
    fn field(&self, to_the_left: &[Option<Field>]) -> Option<Field> {
        let normal = self.has(WordSense::Normal);
        let reverse = self.has(WordSense::Reverse);
        let has_lie = normal || reverse;

        // Beside a lie, as in "Points set to normal", "to" and "from" are only prepositions.
        if let Some(field) = self.told_field()
            && !(has_lie && is_route_end(field))
        {
            return Some(field);
        }

        if normal != reverse {
            let (points, routes) = if normal {
                (TableColumn::PointsNormal, TableColumn::RoutesNormal)
            } else {
                (TableColumn::PointsReverse, TableColumn::RoutesReverse)
            };
            let of_routes = self.is_lie_of_routes(points, to_the_left);
            return Some(Field::Standard(if of_routes { routes } else { points }));
        }

        if self.has(WordSense::Points) {
            Some(Field::PointsWithLies)
        } else if self.has(WordSense::Tracks) {
            Some(TableColumn::TracksClear.into())
        } else if self.has(WordSense::Route) && !has_lie {
            Some(TableColumn::Route.into())
        } else {
            None
        }
    }

    fn told_field(&self) -> Option<Field> {
        let mut fields = TELLING_WORDS.iter().map(|&(field, _)| field);
        fields.find(|&field| self.has(WordSense::Tells(field)))
    }

    /// Whether "Normal" or "Reverse" is said of routes, rather than heading the column `points`.
    fn is_lie_of_routes(&self, points: TableColumn, to_the_left: &[Option<Field>]) -> bool {
        if self.has(WordSense::Points) {
            return false;
        }

        // Under a merged "Points" or "Routes", only the first column has that word.
        let follows_routes = matches!(
            to_the_left.last().copied().flatten(),
            Some(Field::Standard(
                TableColumn::RoutesNormal | TableColumn::RoutesReverse
            ))
        );
        let points_came_earlier = to_the_left.contains(&Some(points.into()));

        self.has(WordSense::Route) || follows_routes || points_came_earlier
    }

    /// A bare "Signal" may be the route's entry, and a bare "No." or "Name" the route itself.
    fn guessed_field(&self) -> Option<Field> {
        if self.has(WordSense::Signal) {
            Some(ExtraColumn::From.into())
        } else if self.has(WordSense::Name) {
            Some(TableColumn::Route.into())
        } else {
            None
        }
    }
}

fn is_route_end(field: Field) -> bool {
    field == ExtraColumn::From.into() || field == TableColumn::To.into()
}

/// Makes "held by" of "heldBy".
fn spaced_lower_case(heading: &str) -> String {
    let mut spaced = String::new();
    let mut after_lower_case = false;

    for letter in heading.chars().take(LONGEST_HEADING) {
        if after_lower_case && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter.to_ascii_lowercase());
        after_lower_case = letter.is_lowercase();
    }
    spaced
}

fn sense_of(word: &str) -> Option<WordSense> {
    let telling = look_up(word, TELLING_WORDS).map(WordSense::Tells);
    telling.or_else(|| look_up(word, OTHER_WORDS))
}

fn look_up<T: Copy>(word: &str, dictionary: &[(T, &str)]) -> Option<T> {
    dictionary
        .iter()
        .find(|(_, words)| words.split(' ').any(|known| known == word))
        .map(|&(meaning, _)| meaning)
}
