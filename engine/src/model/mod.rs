//! What a scenario is made of. It knows neither how a scenario is written nor how it runs.

pub mod classes;
pub mod diagnostic;
pub mod ids;
pub mod item_times;
pub mod limits;
pub mod locks;
pub mod number;
pub mod operation;
pub mod protocols;
pub mod scenario;
pub mod settings;
