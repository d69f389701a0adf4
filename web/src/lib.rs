//! The Interleave page. It draws what the engine says.

// The layers, from the bottom. Each imports only from those before it.

mod platform;

mod state;

mod ui;

mod editor;

mod views;

mod tools;

mod app;
