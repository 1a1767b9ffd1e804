//! The binary, run as a user runs it. One module for each topic.

mod common;
