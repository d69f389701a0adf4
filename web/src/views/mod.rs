//! The views, a folder for each tab.

pub mod classify;
pub mod compare;
pub mod explore;
pub mod lessons;
pub mod practice;
pub mod run;
