//! Taking off what text picks up when it is copied from a terminal, a mail or a Markdown page.

const ESCAPE: char = '\x1b';
const BELL: char = '\x07';
const QUOTE_MARK: &str = ">";
const FENCES: [&str; 2] = ["```", "~~~"];

/// How far into a terminal's escape sequence the text is.
#[derive(Clone, Copy, PartialEq)]
enum EscapeState {
    Outside,
    Begun,
    /// A colour or cursor code, which a letter ends.
    Code,
    /// A window title or a link, which a bell or another escape ends.
    Command,
}

impl EscapeState {
    fn after(self, c: char) -> Self {
        match (self, c) {
            (_, ESCAPE) => Self::Begun,
            // A broken sequence swallows no more than its own line.
            (_, '\n') => Self::Outside,

            (Self::Begun, '[' | '(' | ')') => Self::Code,
            (Self::Code, _) if !c.is_ascii_alphabetic() => Self::Code,

            (Self::Begun, ']') => Self::Command,
            (Self::Command, _) if c != BELL => Self::Command,

            _ => Self::Outside,
        }
    }
}

pub fn without_colour_codes(mut text: String) -> String {
    if memchr::memchr(ESCAPE as u8, text.as_bytes()).is_none() {
        return text;
    }

    // `retain` needs no second copy of the text.
    let mut state = EscapeState::Outside;
    text.retain(|c| {
        let is_in_sequence = state != EscapeState::Outside || c == ESCAPE;
        state = state.after(c);
        !is_in_sequence || c == '\n'
    });
    text
}

/// Takes off the `> ` of a quoted message, and blanks code fences. Prose round fenced XML is
/// blanked too; round anything else it stays, since it may be part of a trace.
pub fn without_markdown(text: String) -> String {
    if !has_markdown(&text) {
        return text;
    }

    let keeps_prose = !is_one_block_of_xml(&text);
    let mut plain = String::with_capacity(text.len());
    let mut is_fenced = false;

    for line in unquoted_lines(&text) {
        if is_fence(line) {
            is_fenced = !is_fenced;
            plain.push('\n');
        } else if is_fenced || keeps_prose {
            plain.push_str(line);
        } else {
            plain.push('\n');
        }
    }
    plain
}

fn has_markdown(text: &str) -> bool {
    // In XML a line may well start with the `>` that closes a tag.
    if text.trim_start().starts_with('<') {
        return false;
    }

    starts_a_line(QUOTE_MARK, text) || FENCES.iter().any(|fence| starts_a_line(fence, text))
}

fn starts_a_line(mark: &str, text: &str) -> bool {
    let after_break = format!("\n{mark}");
    text.starts_with(mark)
        || memchr::memmem::find(text.as_bytes(), after_break.as_bytes()).is_some()
}

/// Whether the text has just one fenced block, and that is XML.
fn is_one_block_of_xml(text: &str) -> bool {
    let from_first_fence = unquoted_lines(text).skip_while(|line| !is_fence(line));
    let mut after_fence = from_first_fence.skip(1).map(str::trim);

    let first_line = after_fence.find(|line| !line.is_empty());
    if !first_line.is_some_and(|line| line.starts_with('<')) {
        return false;
    }

    let further_fences = after_fence.filter(|line| is_fence(line)).count();
    further_fences <= 1
}

/// Each line, with its line end but without any depth of quoting.
fn unquoted_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive('\n').map(|mut line| {
        while let Some(rest) = line.strip_prefix(QUOTE_MARK) {
            line = rest.strip_prefix(' ').unwrap_or(rest);
        }
        line
    })
}

fn is_fence(line: &str) -> bool {
    FENCES.iter().any(|fence| line.starts_with(fence))
}
