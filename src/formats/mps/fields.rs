//! The two ways to cut an MPS line into fields: at white space, or at fixed columns.

use std::ops::{Deref, Range};

/// One more than any valid line has, so that a line with too many shows it.
const CAPACITY: usize = 7;
/// The columns of the six fields, from zero: a code, two names, a number, a name and a number.
pub(super) const COLUMNS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];
/// From this column on, a punched card held its serial number.
const CARD_WIDTH: usize = 72;

#[derive(Default)]
pub(super) struct Fields<'a> {
    items: [&'a str; CAPACITY],
    count: usize,
}

impl<'a> Deref for Fields<'a> {
    type Target = [&'a str];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.items[..self.count]
    }
}

impl<'a> Fields<'a> {
    /// The first words of a line. Control characters, such as the end mark of a DOS file, count as spaces.
    #[inline]
    pub(super) fn free(line: &'a str) -> Self {
        let (bytes, mut fields, mut position) = (line.as_bytes(), Self::default(), 0);
        while fields.count < CAPACITY {
            let start = skip::<true>(bytes, position);
            position = skip::<false>(bytes, start);
            if start == position {
                break;
            }
            fields.push(&line[start..position]);
        }
        fields
    }

    /// The fields of a line that keeps to the fixed columns. A blank code and blank fields at the end are left
    /// out, so that the result has the shape of [`Fields::free`].
    pub(super) fn fixed(line: &'a str) -> Option<Self> {
        // Some writers pad a name by its bytes, and some by its characters.
        Self::cut(line, |column| column.min(line.len())).or_else(|| {
            Self::cut(line, |column| line.char_indices().nth(column).map_or(line.len(), |(offset, _)| offset))
        })
    }

    fn cut(line: &'a str, offset: impl Fn(usize) -> usize) -> Option<Self> {
        let is_blank = |text: &str| text.bytes().all(|byte| byte == b' ');
        let (mut fields, mut position) = (Self::default(), 0);
        for (index, columns) in COLUMNS.iter().enumerate() {
            let (start, mut end) = (offset(columns.start), offset(columns.end));
            if position > start && is_blank(&line[position..]) {
                break;
            }
            let is_number = index == 3 || index == 5;
            if is_number && line.get(..end)?.ends_with(|last| last != ' ') {
                // Cutting a long number at the edge of its field would change it.
                end += line[end..].find(' ').unwrap_or(line.len() - end);
            }
            let field = line.get(start..end)?.trim_matches(' ');
            if !is_blank(line.get(position..start)?) || field.contains('\t') {
                return None;
            }
            if (index == 2 || index == 4) && field.starts_with("$ ") {
                position = line.len();
                break;
            }
            if index > 0 || !field.is_empty() {
                fields.push(field);
            }
            position = end;
        }
        while fields.last() == Some(&"") {
            fields.count -= 1;
        }
        is_blank(line.get(position..offset(CARD_WIDTH).max(position))?).then_some(fields)
    }

    #[inline]
    fn push(&mut self, field: &'a str) {
        self.items[self.count] = field;
        self.count += 1;
    }
}

/// The end of the run of spaces, or of other bytes, that starts at `position`. Eight bytes are tested at once,
/// which spares the mispredicted branch that would end each run.
#[inline(always)]
fn skip<const SPACES: bool>(bytes: &[u8], mut position: usize) -> usize {
    const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);
    const HIGH_BITS: u64 = 0x80 * EACH_BYTE;
    while let Some(&chunk) = bytes[position..].first_chunk() {
        let chunk = u64::from_le_bytes(chunk);
        // The sum carries into the high bit of each byte that is above a space.
        let above_space = chunk | ((chunk & !HIGH_BITS) + u64::from(0x7f - b' ') * EACH_BYTE);
        let stops = if SPACES { above_space } else { !above_space } & HIGH_BITS;
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    position + bytes[position..].iter().take_while(|&&byte| (byte <= b' ') == SPACES).count()
}

/// The text without what [`Fields::free`] takes for spaces around it.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|character| character <= ' ')
}

/// A quick test that any line in fixed columns passes: no text stands between the first fields.
#[inline]
pub(super) fn may_be_fixed(line: &str) -> bool {
    [0, 3, 12, 13, 22, 23].iter().all(|&column| line.as_bytes().get(column).is_none_or(|&byte| byte == b' '))
        || !line.is_ascii()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fixed_fields_keep_inner_spaces_and_blank_names() {
        let cases: [(&str, &[&str]); 5] = [
            ("    X A       R A       1              R B       -2", &["X A", "R A", "1", "R B", "-2"]),
            (" UP           X 1       0.1234567890123456789", &["UP", "", "X 1", "0.1234567890123456789"]),
            ("    X A       R         0              $ no entries at all", &["X A", "R", "0"]),
            ("    é é é é é R         1", &[]),
            ("    ééé ééé   R         1", &["ééé ééé", "R", "1"]),
        ];
        for (line, want) in cases {
            assert_eq!(*Fields::fixed(line).unwrap_or_default(), *want, "{line}");
        }
        assert_eq!(*Fields::fixed(&format!("{:72}00000010", " N  COST")).unwrap(), ["N", "COST"]);
        assert!(Fields::fixed("    a_long_name R 1").is_none());
    }
}
