//! Small pieces that every view draws with.

mod dialog;
mod graph;
mod graph_excerpt;
mod icon;
mod labels;
mod landmark;
mod lazy;
mod memo;
mod menu;
mod names;
mod nodes;
mod panel;
mod panel_id;

pub use dialog::Dialog;
pub use graph::{Graph, GraphEdge, GraphNode};
pub use graph_excerpt::{GraphExcerpt, GraphLink, excerpt_note};
pub use icon::{Icon, icon_button};
pub use labels::{ItemLabel, OperationLabel, RichText, TxnLabel, TxnList, hue_of_number};
pub use landmark::landmark;
pub use lazy::lazy;
pub use memo::{memo, memo_each};
pub use menu::{Menu, dot, menu_entry, menu_group};
pub use names::{hue, item_name, operation_name, plain_name, rich_text, schedule_of, tone_class, txn_name};
pub use nodes::{Nodes, short_name};
pub use panel::{Panel, table};
pub use panel_id::PanelId;
