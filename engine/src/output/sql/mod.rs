//! A scenario as SQL, to play on a real PostgreSQL server with a terminal for each transaction.
//!
//! ```
//! use interleave_engine::output::sql::SqlScript;
//! use interleave_engine::notation::parse::parse;
//! use interleave_engine::sim::run::Run;
//!
//! let scenario = parse("protocol: postgres-repeatable-read\nw1(A=1) w2(A=2) c1 c2").scenario.unwrap();
//! let text = SqlScript::new(&Run::new(&scenario).unwrap()).unwrap().to_string();
//! assert!(text.contains("returns: ERROR 40001: could not serialize access due to concurrent update"));
//! ```

mod cautions;
mod table;
mod text;
mod transcript;

use crate::explain::steps::ServerError;
use crate::model::protocols::{Dialect, Guarantee};
use crate::model::scenario::Scenario;
use crate::model::settings::{DEADLOCK, Deadlock, LOG, Log, VICTIM, Victim};
use crate::sim::run::Run;
use alloc::string::String;
use alloc::vec::Vec;
use table::SqlTable;

/// Its `Display` is the whole of it as one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SqlScript {
    /// As SQL names it, such as `REPEATABLE READ`.
    pub level: String,
    /// What to know before starting, the gravest first.
    pub cautions: Vec<Caution>,
    /// It makes the table anew.
    pub setup: String,
    /// In the order to type them. They are numbered from 1.
    pub statements: Vec<SqlStatement>,
    /// For when all have ended.
    pub final_query: String,
    /// Such as `A = 10`.
    pub final_rows: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caution {
    pub words: String,
    /// For the user to run by choice, since it changes the whole server. It may be empty.
    pub sql: &'static str,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SqlStatement {
    /// The number of its transaction.
    pub terminal: u32,
    pub sql: String,
    /// How the program came by the value that it writes, or that it restarts. It may be empty.
    pub remark: String,
    pub reply: Reply,
    /// The waiting statements that return because of it, each by its number.
    pub wakes: Vec<(usize, Reply)>,
}

/// Its `Display` is what to expect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The command's tag, or the row that it finds.
    Done(String),
    /// For these terminals.
    Waits(Vec<u32>),
    Fails(ServerError),
}

impl SqlScript {
    /// Whether there is a script for it, which is so under the PostgreSQL levels.
    pub fn exists_for(scenario: &Scenario) -> bool {
        match scenario.behaviour().dialect {
            Some(Dialect::Postgres) => true,
            None => false,
        }
    }

    /// `None` under another protocol, or if the run passes a limit once it is cut down to what a server can do.
    pub fn new(asked: &Run) -> Option<Self> {
        let scenario = Some(asked.scenario()).filter(|scenario| Self::exists_for(scenario))?;
        let run = Run::new(&as_a_server_has_it(scenario)).ok()?;
        let level = scenario.protocol.name.trim_start_matches("postgres-").replace('-', " ").to_ascii_uppercase();
        let table = SqlTable::new(&run);
        let tracks_reads = scenario.guarantees(Guarantee::Serializable);
        let transcript = transcript::of(&run, &table, &level, tracks_reads);
        Some(Self {
            level,
            cautions: cautions::of(asked, &run, transcript.first_race, tracks_reads),
            setup: table.setup(),
            statements: transcript.statements,
            final_query: table.final_query(),
            final_rows: table.final_rows(),
        })
    }
}

/// A server always detects deadlock, aborts the waiter that finds the cycle, and cannot be told to lose power.
fn as_a_server_has_it(scenario: &Scenario) -> Scenario {
    let settled = scenario
        .with_choice(DEADLOCK, Deadlock::Detect as usize)
        .with_choice(VICTIM, Victim::Requester as usize)
        .with_choice(LOG, Log::Off as usize);
    Scenario { ends_in_crash: false, crash_after: None, ..settled }
}
