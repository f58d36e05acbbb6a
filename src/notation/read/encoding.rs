//! From the bytes of a file to its text.

use super::limits::{MAX_INPUT_BYTES, too_long};
use crate::base::{Error, ErrorKind, Result};

/// What Windows-1252 puts at the bytes 0x80 to 0x9f; elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark.
///
/// # Errors
///
/// If there are more than [`MAX_INPUT_BYTES`] bytes, or they are not text.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(too_long().unplaced());
    }
    // Text in the other encodings has no zero bytes, and in UTF-16 every ASCII character has one.
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if 4 * zeros(1) > bytes.len() => utf16(bytes, u16::from_le_bytes),
        _ if 4 * zeros(0) > bytes.len() => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8(rest.to_vec()).ok(),
        _ => Some(String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| windows_1252(bytes))),
    };
    let message = "this is not a text file in UTF-8, UTF-16 or Windows-1252";
    text.filter(|text| !text.contains('\0')).ok_or_else(|| Error::new(ErrorKind::Input, message))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(|c| c.ok()).collect()
}

fn windows_1252(bytes: &[u8]) -> String {
    let special = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte.checked_sub(0x80)?));
    bytes.iter().map(|&byte| special(byte).unwrap_or(char::from(byte))).collect()
}
