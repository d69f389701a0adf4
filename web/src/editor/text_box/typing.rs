//! Groups keystrokes for undo: a word at a time, until a pause, a jump of the caret or a switch to deleting.

const PAUSE_MS: f64 = 1000.0;

#[derive(Default)]
pub struct Typing {
    /// As the browser names it, such as `insertText`.
    kind: String,
    at_ms: f64,
    /// Typing and Backspace leave the text after the caret alone, and Delete the text before it.
    before_caret: usize,
    after_caret: usize,
    follows_space: bool,
}

impl Typing {
    /// Notes a keystroke that has left `text`, and says whether it belongs with the one before.
    pub fn continues(&mut self, kind: String, at_ms: f64, text: &str, caret: usize) -> bool {
        let follows_space = text[..caret].ends_with(char::is_whitespace);
        let now = Self { kind, at_ms, before_caret: caret, after_caret: text.len() - caret, follows_space };
        let is_in_line = match &now.kind[..] {
            "insertText" => now.after_caret == self.after_caret && (follows_space || !self.follows_space),
            "insertCompositionText" | "deleteContentBackward" => now.after_caret == self.after_caret,
            "deleteContentForward" => now.before_caret == self.before_caret,
            _ => false,
        };
        let last = std::mem::replace(self, now);
        is_in_line && last.kind == self.kind && at_ms - last.at_ms < PAUSE_MS
    }
}
