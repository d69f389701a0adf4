//! Text to scenario. It knows no rule of any protocol.

pub mod decode;
pub mod lesson;
pub mod parse;
pub mod reader;
pub mod set_line;
