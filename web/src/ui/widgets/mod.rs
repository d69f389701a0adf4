//! Small pieces that every view draws with.

mod dialog;
mod graph;
mod graph_excerpt;
mod icon;
mod landmark;
mod lazy;
mod memo;
mod menu;
mod names;
mod nodes;
mod panel;

pub use dialog::Dialog;
pub use graph::{Graph, GraphEdge, GraphNode};
pub use graph_excerpt::{GraphExcerpt, GraphLink};
pub use icon::{Icon, icon_button};
pub use landmark::landmark;
pub use lazy::lazy;
pub use memo::memo;
pub use menu::{Menu, dot, menu_entry, menu_group};
pub use names::{
    hue, hue_of_number, item_name, last_part, operation_name, plain_name, rich_text, schedule_of, tone_class, txn_name,
    txn_names,
};
pub use nodes::{Nodes, short_name};
pub use panel::{Panel, table};
