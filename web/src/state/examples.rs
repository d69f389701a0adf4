//! The menu of examples. Each protocol has one that shows what is special about it.

pub struct Example {
    pub title: &'static str,
    /// What to watch for, without giving the ending away.
    pub hint: &'static str,
    pub text: &'static str,
}

macro_rules! example {
    ($file:literal, $title:literal, $hint:literal) => {
        Example {
            title: $title,
            hint: $hint,
            text: include_str!(concat!("../../../static/examples/", $file, ".txt")).trim_ascii_end(),
        }
    };
}

/// What the page opens on.
pub const FIRST: Example = example!("deadlock", "A deadlock", "Each holds what the other needs.");

pub const GROUPS: &[(&str, &[Example])] = &[
    (
        "What goes wrong",
        &[
            example!("lost-update", "A lost update", "Two updates of one balance, with no concurrency control."),
            example!("conflict-cycle", "A cycle of conflicts", "Watch the graph grow."),
            example!("unrecoverable", "A commit too soon", "T2 commits on a value that is then taken back."),
            example!("read-skew", "Read skew", "A report reads in the middle of a transfer."),
            example!("write-skew", "Write skew", "Each checks the total, and then takes from its own account."),
            example!("blind-writes", "Blind writes", "A cycle, and yet? Look in Classify."),
        ],
    ),
    (
        "Locking",
        &[
            FIRST,
            example!("strict-2pl", "Strict 2PL", "Read locks go early, and write locks stay."),
            example!("upgrade-deadlock", "The lost update, locked", "Two readers both want to write."),
            example!("cascade", "A cascade under 2PL", "An early release lets an abort spread."),
            example!(
                "rigorous-2pl",
                "Rigorous 2PL and its queue",
                "A reader holds up a writer, who holds up a reader."
            ),
            example!("conservative-2pl", "Conservative 2PL", "All locks at once, so no deadlock."),
            example!("wait-die", "Wait-die", "Age decides who may wait. Try wound-wait too."),
            example!("intention-locks", "Intention locks", "A table, its page and two rows."),
            example!("written-locks", "Explicit locks", "Locks alone are not enough."),
        ],
    ),
    (
        "Timestamps",
        &[
            example!("timestamp", "A read that comes too late", "Follow RT and WT row by row."),
            example!("starvation", "Starvation", "Two transactions keep restarting each other."),
            example!("strict-timestamp", "Strict timestamps", "Waiting keeps an abort from spreading."),
            example!("thomas", "Thomas’s write rule", "A late write that does no harm."),
            example!("commit-bit", "The commit bit", "Is the write obsolete? It is too early to say."),
        ],
    ),
    (
        "Versions and recovery",
        &[
            example!("mvcc", "Multiversion timestamps", "The late read is granted. What of the write?"),
            example!("strict-mvcc", "Strict multiversion", "Writers never wait, but a reader may."),
            example!("crash", "A crash and its recovery", "The undo log takes back what had not committed."),
        ],
    ),
    (
        "Isolation levels",
        &[
            example!("read-uncommitted", "Read uncommitted", "A read that waits for nobody."),
            example!("read-committed", "Read committed", "Read twice. Is it the same?"),
            example!("optimistic", "Optimistic validation", "Nobody waits, until the sets meet at commit."),
            example!("snapshot", "Snapshot isolation", "Each sees one moment. Is that enough?"),
        ],
    ),
    (
        "PostgreSQL",
        &[
            example!("postgres-read-committed", "The default level", "Two updates of one balance."),
            example!("postgres-repeatable-read", "Repeatable read", "The same two. Who wins?"),
            example!("postgres-serializable", "Serializable", "Watch for two rw edges in a row."),
        ],
    ),
];

pub fn is_example(text: &str) -> bool {
    GROUPS.iter().flat_map(|group| group.1).any(|example| example.text == text)
}

#[cfg(test)]
mod tests {
    use super::GROUPS;
    use interleave_engine::model::protocols::PROTOCOLS;
    use interleave_engine::notation::parse::parse;
    use interleave_engine::sim::run::Run;

    #[test]
    fn every_protocol_has_an_example_and_every_example_runs_without_a_notice() {
        let mut shown = Vec::new();
        for example in GROUPS.iter().flat_map(|group| group.1) {
            let parsed = parse(example.text);
            assert_eq!((&parsed.errors[..], &parsed.notices[..]), (&[][..], &[][..]), "{}", example.title);
            let run = Run::new(&parsed.scenario.unwrap()).unwrap();
            assert!(run.notices().is_empty(), "{}", example.title);
            shown.push(run.scenario().protocol());
        }
        for protocol in PROTOCOLS {
            assert!(shown.contains(protocol), "{} has no example", protocol.name);
        }
    }
}
