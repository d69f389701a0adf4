//! What works on whichever view is shown.

pub mod export;
pub mod present;
pub mod share;
