//! PostgreSQL's default level. In `r1(A) r2(A) w1(A) w2(A) c1 c2`, T2 waits for T1's row and then writes over it, so
//! T1's update is lost.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Strict};
use super::postgres::{self, Level};
use super::{Family, Protocol};
use alloc::boxed::Box;

pub static PROTOCOL: Protocol = Protocol {
    name: "postgres-read-committed",
    title: "PostgreSQL read committed",
    family: Family::Postgres,
    features: &[],
    card: Card {
        summary: "Each statement sees what is committed by then.",
        rules: &[
            "A read never waits, and sees its own write or the latest committed value.",
            postgres::LOCK_RULE,
            "On waking it writes over whatever is committed by then.",
        ],
        caveat: "A value that is read, changed and written back can be lost. One statement such as SET v = v + 1 is safe, and is not modelled.",
        also_called: "READ COMMITTED, the server’s default",
        always: &[Cascadeless, Strict],
    },
    settings: postgres::SETTINGS,
    scheduler: |_| Box::new(Level::ReadCommitted),
};
