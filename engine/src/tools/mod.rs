//! What is built on runs and witnesses: one module for each thing that a user does with them.

pub mod compare;
pub mod edit;
pub mod explore;
pub mod lesson;
pub mod practice;
