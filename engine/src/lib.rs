#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

// The layers, from the bottom. Each imports only from those before it. They are public for the page, and no promise.

#[doc(hidden)]
pub mod model;

#[doc(hidden)]
pub mod notation;

#[doc(hidden)]
pub mod theory;

#[doc(hidden)]
pub mod sim;

#[doc(hidden)]
pub mod explain;

#[doc(hidden)]
pub mod tools;

#[doc(hidden)]
pub mod output;

#[deny(missing_docs)]
pub mod api;
