//! The browser, and lazy loading. It knows nothing of the page's state.

pub mod clipboard;
pub mod dom;
pub mod drawing;
pub mod files;
pub mod geometry;
pub mod host;
pub mod lazy;
pub mod notices;
pub mod storage;
pub mod theme;
