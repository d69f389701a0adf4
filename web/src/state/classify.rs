//! All that the Classify view derives from the scenario and its options.

use crate::state::link::Options;
use crate::state::shared::Shared;
use interleave_engine::explain::proofs::Proof;
use interleave_engine::model::classes::{AnomalyKind, Class};
use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::model::ids::StepNo;
use interleave_engine::notation::parse::parse;
use interleave_engine::sim::run::Run;
use interleave_engine::theory::classes::{Alternative, Anomaly, Classification};

/// What the view is showing.
#[derive(Clone, Copy, PartialEq)]
pub enum ProofTopic {
    Class(Class),
    Anomaly(AnomalyKind),
    /// The student swaps neighbours by hand.
    Swaps,
    Equivalence,
}

/// What is known of the schedule, whatever the topic.
pub struct ScheduleFindings {
    pub classification: Classification,
    pub anomalies: Vec<Anomaly>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, PartialEq)]
pub struct ClassifyState {
    run: Shared<Run>,
    pub findings: Shared<ScheduleFindings>,
    pub topic: ProofTopic,
    /// `None` while swapping, and while there is no second schedule to compare with.
    pub proof: Option<Shared<Proof>>,
    /// The last second schedule that had no error.
    pub other: Option<Shared<Classification>>,
    pub other_error: Option<Diagnostic>,
}

impl ProofTopic {
    /// As a link writes it, after `proof=`.
    pub fn name(self) -> String {
        match self {
            Self::Class(class) => class.name().into(),
            Self::Anomaly(kind) => kind.name(),
            Self::Swaps => "swaps".into(),
            Self::Equivalence => "equivalence".into(),
        }
    }
}

impl ClassifyState {
    /// What `earlier` found of the same run is used again.
    pub fn new(run: &Shared<Run>, options: &Options, earlier: Option<&Self>) -> Self {
        let findings = earlier
            .filter(|earlier| earlier.run == *run)
            .map(|earlier| earlier.findings.clone())
            .unwrap_or_else(|| {
                let classification = Classification::new(run.scenario());
                Shared::new(ScheduleFindings {
                    anomalies: classification.anomalies(),
                    alternatives: classification.alternatives(),
                    classification,
                })
            });
        let ScheduleFindings { classification, anomalies, .. } = &*findings;
        let topics = Class::ALL
            .iter()
            .map(|&class| ProofTopic::Class(class))
            .chain(anomalies.iter().map(|anomaly| ProofTopic::Anomaly(anomaly.kind)));
        let topic = topics
            .chain([ProofTopic::Swaps, ProofTopic::Equivalence])
            .find(|topic| topic.name() == options.get("proof"));
        let topic = topic.unwrap_or(ProofTopic::Class(Class::ConflictSerializable));

        let parsed = (topic == ProofTopic::Equivalence).then(|| parse(options.get("other")));
        let other = parsed.as_ref().and_then(|parsed| match &parsed.scenario {
            Some(scenario) => Some(Shared::new(Classification::new(scenario))),
            None => earlier?.other.clone(),
        });
        let proof = match topic {
            ProofTopic::Class(class) => Some(classification.proof(class)),
            ProofTopic::Anomaly(kind) => {
                anomalies.iter().find(|anomaly| anomaly.kind == kind).map(|anomaly| classification.story(anomaly))
            }
            ProofTopic::Equivalence => other.as_ref().map(|other| classification.comparison(other)),
            ProofTopic::Swaps => None,
        };
        let other_error = parsed.and_then(|parsed| parsed.errors.into_iter().next());
        Self { run: run.clone(), topic, proof: proof.map(Shared::new), other, other_error, findings }
    }

    pub fn classification(&self) -> &Classification {
        &self.findings.classification
    }

    pub fn last_step(&self) -> StepNo {
        self.proof.as_ref().map_or(0, |proof| proof.last_step())
    }
}
