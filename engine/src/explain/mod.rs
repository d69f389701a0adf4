//! Puts reasons and witnesses into words. It decides nothing.

pub mod captions;
pub mod locks;
pub mod narration;
pub mod proofs;
pub mod steps;
pub(crate) mod template;
pub mod text;
