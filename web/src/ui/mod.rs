//! What every view is built from.

pub mod keys;
pub mod player;
pub mod sorting;
pub mod spotlight;
pub mod timeline;
pub mod view_props;
pub mod widgets;
