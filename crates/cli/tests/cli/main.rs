//! The binary, run as a user runs it. One module for each topic.

mod common;
mod experiment;
mod faults;
mod forms;
mod help;
mod map;
mod pairs;
mod refusals;
mod saved;
mod scan;
