//! A link as a QR code. It is black on white in either theme, as cameras expect.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

/// The light border that the standard asks for, in modules.
const QUIET_ZONE: i32 = 4;

/// None if the text is longer than any code holds.
pub fn qr_code(text: &str) -> Option<Html> {
    // A screen gets no scratches, and the least correction gives the largest modules.
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            path += &format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    Some(html! {
        <svg class="share-qr" role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")}>
            <path d={path} />
        </svg>
    })
}
