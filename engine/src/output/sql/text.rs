//! The script as one file. All that is not to be typed is a comment.

use super::{Reply, SqlScript};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{Display, Formatter, Result};

const WIDTH: usize = 100;

impl Display for Reply {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Done(words) => f.write_str(words),
            Self::Waits(terminals) => {
                let numbers: Vec<String> = terminals.iter().map(ToString::to_string).collect();
                write!(f, "waits for terminal {}", numbers.join(" and "))
            }
            Self::Fails(error) => write!(f, "ERROR {}: {}", error.code, error.message),
        }
    }
}

/// It breaks lines itself, so no line break in `words` can end the comment.
fn comment(f: &mut Formatter, words: &str) -> Result {
    let mut column = 0;
    f.write_str("--")?;
    for word in words.split_whitespace() {
        if column > 0 && column + word.len() > WIDTH {
            f.write_str("\n--")?;
            column = 0;
        }
        column += word.len() + 1;
        write!(f, " {word}")?;
    }
    f.write_str("\n")
}

impl SqlScript {
    /// How to go about it.
    pub const DIRECTIONS: &str = "Open a psql terminal for each transaction, all on one scratch database. Run the set-up \
        in any of them, then type each statement into its own terminal, in the order of the numbers. psql shows an \
        error's code after \\set VERBOSITY verbose, and NULL as a blank.";
}

impl Display for SqlScript {
    fn fmt(&self, f: &mut Formatter) -> Result {
        writeln!(f, "-- An Interleave scenario for PostgreSQL, at {}.\n--", self.level)?;
        comment(f, Self::DIRECTIONS)?;
        for caution in &self.cautions {
            f.write_str("--\n")?;
            comment(f, &["Caution:", &caution.words].join(" "))?;
            caution.sql.lines().try_for_each(|line| writeln!(f, "--     {line}"))?;
        }
        writeln!(f, "\n-- Set-up\n{}", self.setup)?;
        for (number, statement) in (1..).zip(&self.statements) {
            writeln!(f, "\n-- {number}. Terminal {}", statement.terminal)?;
            if !statement.remark.is_empty() {
                comment(f, &statement.remark)?;
            }
            writeln!(f, "{}\n-- Expect: {}", statement.sql, statement.reply)?;
            for (woken, reply) in &statement.wakes {
                writeln!(f, "-- Then {woken} in terminal {} returns: {reply}", self.statements[woken - 1].terminal)?;
            }
        }
        writeln!(f, "\n-- At the end, in any terminal\n{}", self.final_query)?;
        self.final_rows.iter().try_for_each(|row| writeln!(f, "-- Expect: {row}"))
    }
}
