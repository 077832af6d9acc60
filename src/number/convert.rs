//! Conversion between any two scalars, by way of doubles.

use super::Scalar;

/// The bits that each double is trusted to carry over.
const PIECE_BITS: u32 = 50;

/// Converts values within the range of doubles, to about the precision of the narrower type.
pub(crate) struct Converter<Source, Target> {
    pieces: u32,
    rest: Source,
    taken: Source,
    piece: Target,
}

impl<Source: Scalar, Target: Scalar> Converter<Source, Target> {
    pub(crate) fn new(source: Source::Context, target: Target::Context) -> Self {
        let bits = [Source::bits(source), Target::bits(target)].into_iter().flatten().min().unwrap_or(0);
        let pieces = if bits <= f64::MANTISSA_DIGITS { 1 } else { bits.div_ceil(PIECE_BITS) };
        Self { pieces, rest: Source::zero(source), taken: Source::zero(source), piece: Target::zero(target) }
    }

    #[inline(always)]
    pub(crate) fn convert(&mut self, source: &Source, target: &mut Target) {
        self.rest.set(source);
        target.set_f64(source.to_f64());
        for piece in 1..self.pieces {
            self.taken.set_f64(self.rest.to_f64());
            self.rest.decrease(&self.taken);
            self.rest.shift(PIECE_BITS as i32);
            self.piece.set_f64(self.rest.to_f64());
            self.piece.shift(-((piece * PIECE_BITS) as i32));
            target.increase(&self.piece);
        }
    }
}
