//! UTF-16 and Latin-1 as UTF-8.

use std::io::{self, Cursor, Read};

use super::{Stream, peek};
use crate::formats::messages::malformed;

/// The bytes of UTF-16 that are converted at a time.
const BLOCK: u64 = 1 << 16;

/// Converts UTF-16, which shows in its byte-order mark or in the zero half of two ASCII characters.
pub(super) fn from_utf16_if_so(source: Stream<'_>) -> io::Result<Stream<'_>> {
    let (start, source) = peek(source, 4)?;
    let unit = match start[..] {
        [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => {
            return Err(io::Error::other(malformed("the text is UTF-32: save it as UTF-8")));
        }
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127] => u16::from_be_bytes,
        _ => return Ok(source),
    };
    Ok(Box::new(Utf16 { source, unit, converted: Cursor::default() }))
}

struct Utf16<'a> {
    source: Stream<'a>,
    unit: fn([u8; 2]) -> u16,
    converted: Cursor<String>,
}

impl Utf16<'_> {
    fn convert_block(&mut self) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.source.by_ref().take(BLOCK).read_to_end(&mut bytes)?;
        // A surrogate pair stays in one block.
        if bytes.last_chunk().is_some_and(|&last| (0xd800..0xdc00).contains(&(self.unit)(last))) {
            self.source.by_ref().take(2).read_to_end(&mut bytes)?;
        }
        let (pairs, odd) = bytes.as_chunks();
        char::decode_utf16(pairs.iter().map(|&pair| (self.unit)(pair)))
            .collect::<Result<String, _>>()
            .ok()
            .filter(|_| odd.is_empty())
            .ok_or_else(|| io::Error::other(malformed("the UTF-16 text is damaged or cut short")))
    }
}

impl Read for Utf16<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.converted.position() == self.converted.get_ref().len() as u64 {
            self.converted = Cursor::new(self.convert_block()?);
        }
        self.converted.read(buffer)
    }
}

/// Whole lines as text. What is not UTF-8 is Latin-1. That is settled for each run of bytes beyond ASCII, so
/// a name reads the same wherever it stands.
pub(super) fn to_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let bytes = error.as_bytes();
        let mut text =
            String::with_capacity(bytes.len() + bytes.iter().filter(|byte| !byte.is_ascii()).count());
        for run in bytes.chunk_by(|left, right| left.is_ascii() == right.is_ascii()) {
            match str::from_utf8(run) {
                Ok(valid) => text.push_str(valid),
                Err(_) => text.extend(run.iter().map(|&byte| char::from(byte))),
            }
        }
        text
    })
}
