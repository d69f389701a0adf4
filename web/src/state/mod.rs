//! The page's state, the pure reducer that changes it, and its links. It knows neither the browser nor any view.

pub mod classify;
#[cfg(test)]
mod compatibility;
pub mod course;
pub mod examples;
pub mod frame;
pub mod link;
pub mod page;
pub mod presenting;
pub mod shared;
pub mod side_by_side;
pub mod view_logic;
