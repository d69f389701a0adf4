//! The Interleave page. It draws what the engine says, and knows no rule of any protocol.

mod app;
mod browser;
mod classify;
mod compare;
mod dispatch;
mod examples;
mod explore;
mod export;
mod hand;
mod lessons;
mod link;
mod masthead;
mod notices;
mod page;
mod player;
mod practice;
mod present;
mod run;
mod scenario;
mod share;
mod shared;
mod sorting;
mod sql;
mod timeline;
mod widgets;
