//! What the protocols share whose writes stay private until the commit.

use super::scheduler::{Decision, Request};
use crate::model::ids::{ItemId, StepNo, VersionId};
use crate::sim::step::Reason;

pub(super) fn grant_read(request: &Request, item: ItemId, otherwise: Reason) -> Decision {
    Decision::Grant(request.world.own_write(request.txn, item).map_or(otherwise, |_| Reason::OwnWrite))
}

/// Of the requester's `accesses`, the first whose item someone has committed since it started, and that commit's write.
pub(super) fn first_overtaken(
    request: &Request,
    mut accesses: impl Iterator<Item = (StepNo, VersionId)>,
) -> Option<(StepNo, VersionId)> {
    let database = &request.world.database;
    let start = request.world.attempt_of(request.txn).started_at;
    accesses.find_map(|(step, id)| Some((step, database.first_committed_since(database.version(id).item, start)?)))
}
