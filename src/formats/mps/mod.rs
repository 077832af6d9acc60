//! The MPS format, fixed and free.

mod basis;
mod columns;
mod comments;
mod fields;
mod reader;
mod record;
mod rows;
mod section;
mod sets;
mod writer;

pub(super) use reader::read;
pub(super) use writer::write;
