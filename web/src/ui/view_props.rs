//! What a view is given.

use crate::state::page::{Command, Page};
use yew::{Callback, Properties};

/// What a view, or a tool that works on the whole page, is given.
#[derive(Properties, PartialEq)]
pub struct ViewProps {
    pub page: Page,
    pub send: Callback<Command>,
}
