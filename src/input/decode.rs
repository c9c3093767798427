//! Text files as people save them.

/// Text in NFC with `\n` line ends.
pub(crate) struct Decoded {
    pub text: String,
    /// The encoding's name, if it had to be guessed.
    pub guessed: Option<&'static str>,
}

pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    use unicode_normalization::UnicodeNormalization;
    let (text, encoding, malformed) = encoding_rs::UTF_8.decode(bytes);
    let (text, guessed) = if malformed && encoding == encoding_rs::UTF_8 {
        (encoding_rs::WINDOWS_1252.decode(bytes).0, Some("windows-1252"))
    } else {
        (text, None)
    };
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    Decoded { text: if text.is_ascii() { text } else { text.nfc().collect() }, guessed }
}
