//! Which panel is which. An id is the panel's name in links, lessons and style sheets, so it never changes. Its title
//! is only words for the reader.

macro_rules! panels {
    ($($Variant:ident = $name:literal: $title:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum PanelId { $($Variant,)+ }

        impl PanelId {
            const ALL: &[Self] = &[$(Self::$Variant,)+];

            /// The value of `data-panel`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$Variant => $name,)+ }
            }

            /// Also the region's accessible name.
            pub fn title(self) -> &'static str {
                match self { $(Self::$Variant => $title,)+ }
            }
        }
    };
}

panels! {
    Timeline = "timeline": "Timeline",
    LockTable = "lock-table": "Lock table",
    ExplicitLocks = "written-locks": "Written locks",
    WaitsForGraph = "waits-for-graph": "Waits-for graph",
    ConflictGraph = "conflict-graph": "Conflict graph",
    DependencyGraph = "dependency-graph": "Dependency graph",
    Versions = "versions": "Versions",
    Validation = "validation": "Validation",
    Database = "database": "Database",
    Transactions = "transactions": "Transactions",
    UndoLog = "undo-log": "Undo log",
    Classes = "classes": "Classes",
    Proof = "proof": "Proof",
    ClassMap = "class-map": "Class map",
    SecondTimeline = "second-timeline": "Second timeline",
    ViewOrder = "who-must-come-first": "Who must come first",
    LockPointOrder = "order-of-lock-points": "Order of lock points",
    EndOrder = "who-must-end-first": "Who must end first",
    Protocols = "protocols": "Protocols",
    InAll = "in-all": "In all",
    Result = "result": "Result",
    Left = "left": "Left",
    Right = "right": "Right",
    FirstDifference = "first-difference": "First difference",
    InTheEnd = "in-the-end": "In the end",
    Anomalies = "anomalies": "Anomalies",
    AnomalyExample = "the-example": "The example",
    Search = "search": "Search",
    FinalStates = "final-states": "Final states",
    Example = "example": "Example",
    Question = "question": "Question",
    LocksHeld = "locks-held": "Locks held",
    Cascade = "how-the-abort-spreads": "How the abort spreads",
    Lesson = "lesson": "Lesson",
}

impl PanelId {
    /// The two timelines that play side by side.
    pub const SIDES: [Self; 2] = [Self::Left, Self::Right];

    /// A lesson writes a space for each hyphen.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.replace(' ', "-");
        Self::ALL.iter().copied().find(|id| id.name() == name)
    }

    pub fn of_element(panel: &web_sys::Element) -> Option<Self> {
        Self::named(&panel.get_attribute("data-panel")?)
    }

    /// The graph of a proof, whatever its edges mean. A lesson calls each of them the conflict graph.
    pub fn is_order_graph(self) -> bool {
        matches!(self, Self::ConflictGraph | Self::ViewOrder | Self::LockPointOrder | Self::EndOrder)
    }
}

#[cfg(test)]
mod tests {
    use super::PanelId;
    use interleave_engine::notation::lesson::PANELS;

    #[test]
    fn each_name_in_a_lesson_is_a_panel_and_no_two_panels_share_one() {
        for name in PANELS {
            assert!(PanelId::named(name).is_some(), "{name}");
        }
        for &id in PanelId::ALL {
            assert_eq!(PanelId::named(id.name()), Some(id));
        }
    }
}
