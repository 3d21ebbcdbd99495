//! The three table forms of a trace. Each state lists all that is known of it.

use super::cursor::LineCursor;
use super::line::{self, LogLine};
use crate::diagnostic::Diagnostic;
use crate::formats::traces::collected::{Collected, cut_off};
use crate::limits;
use crate::trace::TraceBuilder;
use std::ops::Range;

/// Fills a cell that has no value.
const NO_VALUE: &str = "-";
/// How many lines of notes may stand between two rows.
const MOST_NOTE_LINES: usize = 20;

#[derive(Clone, Copy)]
pub enum TableForm {
    /// `Steps\Vars`, then a row for each state with the inputs that led to it.
    Compact,
    /// `Name`, then rows `S1`, `C2`, `I2`, `S2`, …
    VariablesAcross,
    /// `Step S1 C2 I2 S2 …`, then a row for each variable.
    VariablesDown,
}

impl TableForm {
    /// The form of the table that `header` starts, if it starts one.
    pub fn headed_by(header: &str, after: &LineCursor) -> Option<Self> {
        let is_state = |label| matches!(StepPart::labelled(label), Some(StepPart::State(_)));
        let mut words = header.split_whitespace();

        // "Name" and "Step" could as well start a note, so the labels of steps must follow.
        match words.next()? {
            "Steps\\Vars" => Some(Self::Compact),
            "Name" => {
                let first_row = after.clone().next_filled()?;
                let label = first_row.split_whitespace().next()?;
                is_state(label).then_some(Self::VariablesAcross)
            }
            "Step" => {
                let starts_with_state = is_state(words.next()?);
                let are_labels = words.all(|word| StepPart::labelled(word).is_some());
                (starts_with_state && are_labels).then_some(Self::VariablesDown)
            }
            _ => None,
        }
    }
}

/// Reads the table under `header`, and leaves `lines` after it.
pub fn read<'a>(
    form: TableForm,
    header: &'a str,
    lines: &mut LineCursor<'a>,
    collected: &Collected,
) -> Result<TraceBuilder, Diagnostic> {
    let mut table = TabularTrace {
        lines,
        collected,
        builder: TraceBuilder::default(),
        awaits_state: true,
    };

    match form {
        TableForm::Compact => table.read_compact(header)?,
        TableForm::VariablesAcross => table.read_variables_across(header)?,
        TableForm::VariablesDown => table.read_variables_down(header)?,
    }
    if table.awaits_state {
        let place = "before the last state of its table";
        return Err(cut_off(place, table.lines.number));
    }

    table.builder.forget_unstated();
    Ok(table.builder)
}

/// The part of a step that a row or column holds.
#[derive(Clone, Copy)]
enum StepPart {
    /// The state with this number.
    State(usize),
    /// Inputs, or what is defined from them.
    Inputs,
}

impl StepPart {
    /// `S2` is a state, `I2` the inputs before it, and `C2` the definitions that depend on those.
    fn labelled(label: &str) -> Option<Self> {
        let (letter, number) = label.split_at_checked(1)?;
        let number: u32 = number.parse().ok()?;

        match letter {
            "S" => Some(Self::State(number as usize)),
            "C" | "I" => Some(Self::Inputs),
            _ => None,
        }
    }
}

/// A table that is being read.
struct TabularTrace<'r, 'a> {
    /// They stand after the latest row.
    lines: &'r mut LineCursor<'a>,
    collected: &'r Collected,
    builder: TraceBuilder,
    /// Whether the table would be incomplete if it ended here.
    awaits_state: bool,
}

impl<'a> TabularTrace<'_, 'a> {
    fn read_compact(&mut self, header: &'a str) -> Result<(), Diagnostic> {
        // One past the limit is enough to have the trace refused.
        let names: Vec<_> = values(header).take(limits::VARIABLES + 1).collect();
        let mut state_columns = 0..names.len();

        while let Some((number, row)) = self.next_row(names.len(), compact_step_number)? {
            if number == 1 {
                state_columns = stated_columns(row);
            }

            let columns = names.iter().copied().zip(values(row)).enumerate();
            let inputs = columns
                .clone()
                .filter(|(column, _)| !state_columns.contains(column));
            let state = columns.filter(|(column, _)| state_columns.contains(column));

            self.add(StepPart::Inputs, inputs.map(|(_, cell)| cell))?;
            self.add(StepPart::State(number), state.map(|(_, cell)| cell))?;
        }
        Ok(())
    }

    fn read_variables_across(&mut self, header: &'a str) -> Result<(), Diagnostic> {
        let names = values(header);
        let width = names.clone().count();
        let part_of = |row| StepPart::labelled(cells(row).next()?);

        while let Some((part, row)) = self.next_row(width, part_of)? {
            self.add(part, names.clone().zip(values(row)))?;
        }
        Ok(())
    }

    fn read_variables_down(&mut self, header: &'a str) -> Result<(), Diagnostic> {
        let parts = values(header).filter_map(StepPart::labelled);
        let width = parts.clone().count();

        // A trace is built state by state, so all the rows are gone along side by side.
        let mut variables = Vec::new();
        while let Some((name, row)) = self.next_row(width, |row| variable_of(row, width))? {
            if variables.len() > limits::VARIABLES {
                break;
            }
            variables.push((name, values(row)));
        }
        if variables.is_empty() {
            return Ok(());
        }

        for part in parts {
            let column = variables
                .iter_mut()
                .filter_map(|(name, values)| Some((*name, values.next()?)));
            self.add(part, column)?;
        }
        Ok(())
    }

    /// Takes the next row, past any notes, and gives it with its label; `None` at the table's end.
    /// A row is a line in which `label_of` finds a label, and it must have `width` values.
    fn next_row<T>(
        &mut self,
        width: usize,
        label_of: impl Fn(&'a str) -> Option<T>,
    ) -> Result<Option<(T, &'a str)>, Diagnostic> {
        let mut ahead = self.lines.clone();

        for _ in 0..=MOST_NOTE_LINES {
            let Some(row) = ahead.next_filled() else {
                break;
            };
            if ends_a_table(row, &ahead) {
                break;
            }

            if let Some(label) = label_of(row) {
                *self.lines = ahead;
                check_width(row, width, self.lines.number)?;
                return Ok(Some((label, row)));
            }

            // To skip this as a note would be to lose a row in silence.
            if row.contains('\t') && values(row).count() == width {
                let message = "this row of the table does not start with a step or a variable";
                let hint = "keep each row's first cell as NuSMV printed it";
                return Err(Diagnostic::error(message).at_line(ahead.number).hint(hint));
            }
        }
        Ok(None)
    }

    /// Adds one part of a step, from its variables' names and values.
    fn add(
        &mut self,
        part: StepPart,
        assignments: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Diagnostic> {
        self.awaits_state = matches!(part, StepPart::Inputs);
        match part {
            StepPart::State(number) => self.start_state(number),
            // An input stands in the state before its effect, and the first state has none before.
            StepPart::Inputs if self.builder.len() == 0 => return Ok(()),
            StepPart::Inputs => {}
        }

        for (name, value) in assignments.filter(|&(_, value)| value != NO_VALUE) {
            match part {
                StepPart::State(_) => self.builder.set(name, value),
                StepPart::Inputs => self.builder.set_input(name, value),
            }
            self.check_limits()?;
        }
        self.check_limits()
    }

    fn start_state(&mut self, number: usize) {
        if self.builder.len() == 0 {
            self.builder = TraceBuilder::starting_at(number);
        }
        self.builder.forget_unstated();
        self.builder.next_step();
    }

    fn check_limits(&self) -> Result<(), Diagnostic> {
        self.collected
            .check_limits(&self.builder, self.lines.number)
    }
}

/// Cells are set apart by tabs, unless an editor has made spaces of them.
fn cells(row: &str) -> impl Iterator<Item = &str> + Clone {
    let separator = if row.contains('\t') { '\t' } else { ' ' };
    row.split(separator)
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
}

/// The cells after a row's label.
fn values(row: &str) -> impl Iterator<Item = &str> + Clone {
    cells(row).skip(1)
}

/// The number in the label `Step4`.
fn compact_step_number(row: &str) -> Option<usize> {
    let digits = cells(row).next()?.strip_prefix("Step")?;
    let number: u32 = digits.parse().ok()?;
    Some(number as usize)
}

/// The columns of a compact table that hold the state. Inputs come before these, and what is
/// defined from inputs after, and only they have no value in the first state.
fn stated_columns(first_row: &str) -> Range<usize> {
    let mut stated = values(first_row)
        .enumerate()
        .filter(|&(_, value)| value != NO_VALUE)
        .map(|(column, _)| column);

    let first = stated.next().unwrap_or(0);
    let last = stated.last().unwrap_or(first);
    first..last + 1
}

/// The variable that a line is the row of, in a table with the variables down.
fn variable_of(row: &str, width: usize) -> Option<&str> {
    let name = cells(row).next()?;
    if !line::is_name(name) || name == "Step" {
        return None;
    }
    if row.contains('\t') {
        return Some(name);
    }

    // Without tabs, only its width and its gaps for inputs tell a row from a note.
    let has_gaps = cells(row).any(|cell| cell == NO_VALUE);
    let is_like_a_row = values(row).count() == width && (width == 1 || has_gaps);
    is_like_a_row.then_some(name)
}

/// Whether a line is neither a row nor a note: it is the checker's own, XML, or another table's.
fn ends_a_table(row: &str, after: &LineCursor) -> bool {
    let content = line::without_prompts(row);

    !matches!(line::classify(content), LogLine::Other)
        || content.starts_with('<')
        || TableForm::headed_by(content, after).is_some()
}

fn check_width(row: &str, width: usize, line: usize) -> Result<(), Diagnostic> {
    let found = values(row).count();

    if found < width {
        let place = format!("in a row with {found} of its {width} values");
        return Err(cut_off(&place, line));
    }
    if found > width {
        let message = format!("this row has {found} values under {width} headings");
        let hint = "keep the tabs between the cells, or save the trace as text or XML";
        return Err(Diagnostic::error(message).at_line(line).hint(hint));
    }
    Ok(())
}
