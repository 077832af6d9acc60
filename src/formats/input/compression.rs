//! Decompression, chosen by a file's first bytes.

use std::io::{self, Read};

use super::{Stream, peek};

pub(super) fn decompress<'a>(source: impl Read + 'a) -> io::Result<Stream<'a>> {
    let (start, source) = peek(source, 2)?;
    Ok(if start == [0x1f, 0x8b] { Box::new(flate2::read::MultiGzDecoder::new(source)) } else { source })
}
