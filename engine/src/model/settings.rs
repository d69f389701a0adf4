//! The points on which textbooks disagree. One table gives the parser, the rules and the menus all they know of them.

/// A `key: value` line with a fixed list of values. The first is the default.
#[derive(Debug)]
pub struct Setting {
    pub key: &'static str,
    pub label: &'static str,
    pub choices: &'static [Choice],
    pub(crate) get: fn(&Settings) -> usize,
    pub(crate) set: fn(&mut Settings, usize),
}

#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    pub value: &'static str,
    /// What a menu calls it. For most that is the value itself.
    pub title: &'static str,
    pub meaning: &'static str,
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

macro_rules! settings {
    ($($CONSTANT:ident $field:ident: $Enum:ident = $key:literal, $label:literal $(, noted in $flag:ident)? {
        $($Variant:ident = $value:literal $(, called $title:literal)?: $meaning:literal,)+
    })+) => {
        $(
            #[doc = concat!("The values of `", $key, "`.")]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            #[non_exhaustive]
            pub enum $Enum { $(#[doc = $meaning] $Variant,)+ }

            pub(crate) const $CONSTANT: &Setting = &Setting {
                key: $key,
                label: $label,
                choices: &[$(Choice { value: $value, title: [$($title,)? $value][0], meaning: $meaning },)+],
                get: |settings| settings.$field as usize,
                set: |settings, choice| {
                    settings.$field = [$($Enum::$Variant,)+][choice];
                    $(settings.$flag = true;)?
                },
            };
        )+

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Settings { $(pub $field: $Enum, $(pub(crate) $flag: bool,)?)+ }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($field: [$($Enum::$Variant,)+][0], $($flag: false,)?)+ }
            }
        }

        pub const SETTINGS: &[&Setting] = &[$($CONSTANT,)+];
    };
}

settings! {
    RESTART restart: Restart = "restart", "Restart" {
        Later = "later": "An aborted transaction restarts when the listed turns are used up.",
        Now = "now": "It restarts at its next listed turn.",
        Never = "never": "It stays aborted.",
    }
    CASCADE cascade: Cascade = "cascade", "Cascade" {
        Yes = "yes": "An abort also aborts whoever read one of its writes.",
        No = "no": "Those readers carry on.",
    }
    MISSING_COMMITS missing_commits: MissingCommits = "missing-commits", "Missing commits" {
        End = "end": "A commit that is not written comes when the listed turns are used up.",
        AfterLast = "after-last": "It comes right after the transaction's last line.",
    }
    TIMESTAMPS timestamps: Timestamps = "timestamps", "Timestamps" {
        Start = "start": "1, 2, 3 in order of starting.",
        Index = "index": "Each transaction's own number.",
    }
    LOG log: Log = "log", "Log" {
        Off = "off": "No log, and a commit is one step.",
        Undo = "undo": "Show the undo log and the disk, and allow a crash at any step.",
    }
    LOCKS locks: Locks = "locks", "Locks" {
        SharedExclusive = "shared-exclusive": "S to read and X to write.",
        Simple = "simple": "One kind of lock: a read takes X too.",
    }
    UPGRADE upgrade: Upgrade = "upgrade", "Upgrade" {
        Yes = "yes": "S for the read, then X when the write comes.",
        No = "no": "X at once on an item that the program will write.",
    }
    QUEUE queue: Queue = "queue", "Queue" {
        Fifo = "fifo": "A request also waits for incompatible requests ahead of it.",
        Overtake = "overtake": "It waits for incompatible holders alone.",
    }
    DEADLOCK deadlock: Deadlock = "deadlock", "Deadlock" {
        Detect = "detect": "Let it wait, and abort a victim when the waits form a cycle.",
        Ignore = "ignore": "Let it wait. A cycle stays for ever.",
        WaitDie = "wait-die": "An older requester waits, a younger one aborts. Some lectures give this name to older-dies.",
        WoundWait = "wound-wait": "An older requester aborts the holder, a younger one waits.",
        OlderDies = "older-dies": "A younger requester waits, an older one aborts. Some lectures call this Wait-Die, the reverse of the textbooks.",
        NoWait = "no-wait": "Whoever would have to wait aborts.",
        Ordered = "ordered": "Locks are taken in alphabetical order.",
    }
    // Its default depends on the protocol.
    VICTIM victim: Victim = "victim", "Victim", noted in is_victim_given {
        Youngest = "youngest": "Abort the youngest in the cycle.",
        Oldest = "oldest": "Abort the oldest in the cycle.",
        Requester = "requester": "Abort the one whose wait closed the cycle.",
    }
    ABORT_RESETS abort_resets: AbortResets = "abort-resets", "After an abort" {
        Both = "both", called "reset read and write times": "RT and WT become what they would be without the aborted attempt.",
        WriteTimes = "write-times", called "reset write times": "WT becomes what it would be without the aborted attempt, and RT stays.",
        Nothing = "nothing", called "reset nothing": "RT and WT stay as they are.",
    }
    MVCC_READS mvcc_reads: MvccReads = "mvcc-reads", "Read times" {
        PerItem = "per-item": "One RT for each item.",
        PerVersion = "per-version": "One RT for each version. A write is tested against the version that it follows.",
    }
    ABORTED aborted: Aborted = "aborted", "Aborted" {
        Drop = "drop": "Leave aborted transactions out of the schedule's conflict graph.",
        Keep = "keep": "Leave them in.",
    }
}

impl Deadlock {
    pub(crate) fn is_by_age(self) -> bool {
        matches!(self, Self::WaitDie | Self::WoundWait | Self::OlderDies)
    }
}
