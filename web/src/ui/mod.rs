//! What every view is built from.

pub mod keys;
pub mod player;
pub mod spotlight;
pub mod store;
pub mod timeline;
pub mod view_props;
pub mod widgets;
