//! A cursor that writes into room made beforehand. Unlike a `Vec`, it lives in registers.

/// The room needed past the last byte kept, because digits are written as whole words.
const SLACK: usize = 8;

pub(super) struct Pen<'a> {
    room: &'a mut [u8],
    /// Narrower than an address, so that a range from it needs one bounds check and not two.
    at: u32,
}

/// Encoded bytes. Reuse it: its memory is kept, and zeroed only once.
#[derive(Default)]
pub struct Encoded {
    buffer: Vec<u8>,
    len: usize,
}

impl Encoded {
    /// The bytes so far.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    /// Forgets the bytes.
    pub fn clear(&mut self) {
        self.len = 0;
    }

    pub(super) fn put(&mut self, bytes: &[u8]) {
        self.append(bytes.len(), |pen| pen.put(bytes));
    }

    /// Lets `write` append at most `limit` bytes.
    #[inline(always)]
    pub(super) fn append(&mut self, limit: usize, write: impl FnOnce(&mut Pen)) {
        let end = self.len + limit + SLACK;
        if self.buffer.len() < end {
            assert!(
                u32::try_from(limit + SLACK).is_ok(),
                "a record or header is under 4 GiB"
            );
            self.buffer.resize(end, 0);
        }
        let mut pen = Pen {
            room: &mut self.buffer[self.len..],
            at: 0,
        };
        write(&mut pen);
        self.len += pen.at as usize;
    }
}

impl Pen<'_> {
    /// The next `len` bytes, for the caller to fill.
    #[inline(always)]
    pub(super) fn take(&mut self, len: usize) -> &mut [u8] {
        let taken = &mut self.room[self.at as usize..self.at as usize + len];
        self.at += len as u32;
        taken
    }

    #[inline(always)]
    pub(super) fn written(&mut self) -> &mut [u8] {
        &mut self.room[..self.at as usize]
    }

    /// Takes back the last `len` bytes.
    #[inline(always)]
    pub(super) fn erase(&mut self, len: usize) {
        self.at -= len as u32;
    }

    #[inline(always)]
    pub(super) fn byte(&mut self, byte: u8) {
        self.room[self.at as usize] = byte;
        self.at += 1;
    }

    #[inline(always)]
    pub(super) fn put(&mut self, bytes: &[u8]) {
        self.take(bytes.len()).copy_from_slice(bytes);
    }

    /// Writes a number in decimal.
    #[inline(always)]
    pub(super) fn number(&mut self, value: u64) {
        const GROUP: u64 = 100_000_000;
        if value < SMALL.len() as u64 {
            let digits = SMALL[value as usize];
            self.put(&digits);
            self.erase(usize::from(digits[3]));
        } else if value < GROUP {
            self.leading_group(value);
        } else {
            let high = value / GROUP;
            if high < GROUP {
                self.leading_group(high);
            } else {
                self.leading_group(high / GROUP);
                self.put(&(eight_digits(high % GROUP) | ZEROS).to_le_bytes());
            }
            self.put(&(eight_digits(value % GROUP) | ZEROS).to_le_bytes());
        }
    }

    /// Writes a number from 1 to 99,999,999.
    #[inline(always)]
    fn leading_group(&mut self, value: u64) {
        let digits = eight_digits(value);
        let skipped = digits.trailing_zeros() as usize / 8;
        self.put(&((digits | ZEROS) >> (8 * skipped)).to_le_bytes());
        self.erase(skipped);
    }
}

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of each number below 1,000; the last byte says how many of the four are not digits.
static SMALL: [[u8; 4]; 1000] = {
    let mut table = [[0; 4]; 1000];
    let mut value = 0;
    while value < 1000 {
        let excess = 1 + (value < 100) as u8 + (value < 10) as u8;
        let digits = (eight_digits(value as u64) | ZEROS) >> (32 + 8 * excess);
        table[value] = (digits as u32).to_le_bytes();
        table[value][3] = excess;
        value += 1;
    }
    table
};

/// One digit in each byte, the first in the lowest. Each step halves all groups of digits at once,
/// dividing by 100 and then by 10 through multiplication.
#[inline(always)]
const fn eight_digits(value: u64) -> u64 {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    high | ((twos - 10 * high) << 8)
}

#[cfg(test)]
mod tests {
    use super::Encoded;

    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let edges = (1..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        let scattered = (0..100_000u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 64));
        for value in (0..20_000).chain(edges).chain(scattered).chain([u64::MAX]) {
            let mut out = Encoded::default();
            out.append(value.to_string().len(), |pen| pen.number(value));
            assert_eq!(out.bytes(), value.to_string().as_bytes());
        }
    }
}
