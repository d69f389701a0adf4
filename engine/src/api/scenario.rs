use super::classification::Classification;
use super::diagnostic::{Diagnostic, Error};
use super::numbers;
use super::protocol::Protocol;
use super::run::Run;
use crate::model::limits;
use crate::notation::parse::{Parsed, parse, parse_bytes};
use alloc::string::String;
use alloc::vec::Vec;

/// Transactions, the order of their turns, a protocol and its settings.
#[derive(Clone, Debug)]
pub struct Scenario {
    inner: crate::model::scenario::Scenario,
    notices: Vec<Diagnostic>,
}

impl Scenario {
    /// A longer file is refused in any encoding, so one byte more is all that is worth reading. The limit may rise.
    pub const MOST_BYTES: usize = 4 * (limits::TEXT_BYTES + 1);

    /// Reads a schedule such as `r1(X) w2(X) c1 c2`, programs with their `order:`, or a table pasted from a lecture.
    ///
    /// # Errors
    ///
    /// Reading goes on after a mistake, so the error tells of them all. Passing a limit is one too.
    ///
    /// ```
    /// use interleave_engine::api::Scenario;
    ///
    /// let error = Scenario::parse("protocol: strict-2pl\nr1(X) w2(X").unwrap_err();
    /// let mistake = &error.diagnostics()[0];
    /// assert_eq!((mistake.line(), mistake.column()), (2, 7));
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::of(parse(text))
    }

    /// Reads a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::of(parse_bytes(bytes))
    }

    fn of(parsed: Parsed) -> Result<Self, Error> {
        let inner = parsed.scenario.ok_or_else(|| Error::new(&parsed.errors))?;
        Ok(Self { inner, notices: Diagnostic::all(&parsed.notices) })
    }

    /// What reading had to guess or skip, in the order of the text.
    pub fn notices(&self) -> &[Diagnostic] {
        &self.notices
    }

    /// The number of each transaction, the lowest first.
    pub fn transactions(&self) -> Vec<u32> {
        numbers(&self.inner, self.inner.txns())
    }

    /// The reads, writes, commits and aborts in the order that they are asked for, without values or locks.
    pub fn schedule(&self) -> String {
        self.inner.schedule_caption(&self.inner.schedule())
    }

    /// The protocol that it runs under.
    pub fn protocol(&self) -> Protocol {
        Protocol(self.inner.protocol)
    }

    /// The same under another protocol. The notices stay those of the text that was read.
    #[must_use]
    pub fn with_protocol(&self, protocol: Protocol) -> Self {
        Self { inner: self.inner.under(protocol.0), notices: self.notices.clone() }
    }

    /// Runs it to the end under its protocol.
    ///
    /// # Errors
    ///
    /// Only for a run that passes the limit on steps or on computing. A deadlock or an abort is an
    /// [`Outcome`](super::Outcome).
    pub fn run(&self) -> Result<Run, Error> {
        crate::sim::run::Run::new(&self.inner).map(Run::new).map_err(|error| Error::new(&[error]))
    }

    /// Judges the [`schedule`](Self::schedule) as it is written, whatever the protocol would make of it.
    pub fn classify(&self) -> Classification {
        Classification(crate::theory::classes::Classification::new(&self.inner))
    }
}
