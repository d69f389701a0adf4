//! Bytes to text: UTF-8, UTF-16 or UTF-32 in either byte order, or Windows-1252.

use alloc::string::String;

/// Bytes 0x80 to 0x9F of Windows-1252. The rest agree with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    pub text: String,
    /// Says so where the encoding is a guess.
    pub notice: Option<String>,
}

/// The text of a file, without its byte-order mark.
pub fn decode(bytes: &[u8]) -> Decoded {
    // Without a mark, UTF-16 shows by the zero byte in each ASCII character.
    let first_zero = bytes
        .iter()
        .position(|&byte| byte == 0)
        .filter(|_| bytes.iter().filter(|&&byte| byte == 0).count() * 4 > bytes.len());
    let text = match (bytes, first_zero) {
        ([0xEF, 0xBB, 0xBF, rest @ ..], _) => String::from_utf8_lossy(rest).into_owned(),
        ([0xFF, 0xFE, 0, 0, rest @ ..], _) => utf32(rest, u32::from_le_bytes),
        ([0, 0, 0xFE, 0xFF, rest @ ..], _) => utf32(rest, u32::from_be_bytes),
        ([0xFF, 0xFE, rest @ ..], _) => utf16(rest, u16::from_le_bytes),
        ([0xFE, 0xFF, rest @ ..], _) => utf16(rest, u16::from_be_bytes),
        (_, Some(at)) if at % 2 == 1 => utf16(bytes, u16::from_le_bytes),
        (_, Some(_)) => utf16(bytes, u16::from_be_bytes),
        _ => match core::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => {
                let notice = Some("The file is not UTF-8, so it is read as Windows-1252.".into());
                return Decoded { text: bytes.iter().copied().map(windows_1252).collect(), notice };
            }
        },
    };
    Decoded { text, notice: None }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(char::REPLACEMENT_CHARACTER as u16, unit));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let decoded = |four: &[u8]| char::from_u32(unit(four.try_into().ok()?));
    bytes.chunks(4).map(|four| decoded(four).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into())).unwrap_or(char::from(byte))
}
