//! The text of a Word or OpenDocument file.

use rustc_hash::FxHashMap;

use super::layout::{Attributes, Markup, Page, item_label, scan};
use super::{File, decode};

/// The text and whether there are pictures; nothing, if the archive is no such document.
pub(super) fn read(files: &[File]) -> Result<Option<(String, bool)>, String> {
    let part = |name: &str| {
        let file = files.iter().find(|file| file.name == name);
        file.map(|file| file.read().map(|bytes| decode(&bytes).text)).transpose()
    };
    if let Some(body) = part("word/document.xml")? {
        let numbering = Numbering::read(&part("word/numbering.xml")?.unwrap_or_default());
        return Ok(Some(word(&body, numbering)));
    }
    Ok(part("content.xml")?.map(|body| open_document(&body)))
}

fn word(body: &str, mut numbering: Numbering) -> (String, bool) {
    let mut page = Page::default();
    let (mut in_text, mut in_run, mut is_struck, mut is_raised) = (false, false, false, false);
    let (mut level, mut hidden, mut exponent) = (0, 0_usize, None);
    // Word cuts text into runs at will, so one exponent may span several.
    let mut raised = None;
    scan(body, false, |markup| {
        let is_text = matches!(markup, Markup::Text(_)) && in_text;
        if is_text && !is_raised || matches!(markup, Markup::Close("w:p") | Markup::Open("w:br", _))
        {
            raised.take().into_iter().for_each(|start| page.raise(start));
        }
        match markup {
            // Tracked deletions, and the second copy of a text box.
            Markup::Open("w:del" | "w:movefrom" | "mc:fallback" | "w:pprchange", _) => hidden += 1,
            Markup::Close("w:del" | "w:movefrom" | "mc:fallback" | "w:pprchange") => {
                hidden = hidden.saturating_sub(1);
            }
            _ if hidden > 0 => {}
            Markup::Open("w:r" | "m:r", _) => (in_run, is_struck, is_raised) = (true, false, false),
            Markup::Close("w:r" | "m:r") => in_run = false,
            Markup::Open("w:strike" | "w:dstrike", tag) => {
                is_struck |= !matches!(tag.get("w:val").as_deref(), Some("0" | "false" | "off"));
            }
            Markup::Open("w:vertalign", tag) => {
                is_raised = tag.get("w:val").as_deref() == Some("superscript");
            }
            Markup::Open("w:t" | "m:t", _) => in_text = true,
            Markup::Close("w:t" | "m:t") => in_text = false,
            Markup::Text(text) if in_text && !is_struck => {
                raised = raised.or(is_raised.then_some(page.length()));
                page.push(text);
            }
            Markup::Open("m:sup", _) => exponent = Some(page.length()),
            Markup::Close("m:sup") => exponent.take().into_iter().for_each(|at| page.raise(at)),
            Markup::Open("m:d", _) => page.push("("),
            Markup::Close("m:d") => page.push(")"),
            Markup::Open("m:den", _) => page.push("/"),
            Markup::Open("w:sym", tag) => page.push(symbol(tag)),
            Markup::Open("w:nobreakhyphen", _) => page.push("-"),
            Markup::Open("w:tab", _) if in_run => page.push("\t"),
            Markup::Open("w:br" | "w:cr", _) | Markup::Close("w:p") => page.push("\n"),
            Markup::Open("w:p", _) => level = 0,
            Markup::Open("w:ilvl", tag) => level = tag.number("w:val").unwrap_or(0),
            Markup::Open("w:numid", tag) => page.push(&numbering.next(tag, level)),
            Markup::Close("w:tc") => page.end_cell(),
            Markup::Open("w:tr", _) => page.start_row(),
            Markup::Close("w:tr") => page.end_row(),
            Markup::Open("w:drawing" | "w:pict" | "w:object", _) => page.has_pictures = true,
            _ => {}
        }
    });
    page.finish()
}

/// A character of the Symbol or Wingdings font; Word puts one in for a typed `-->`.
fn symbol(tag: Attributes<'_>) -> &'static str {
    match tag.get("w:char").unwrap_or_default().to_uppercase().as_str() {
        "F0E0" | "F0E8" | "F0AE" => "→",
        "F065" => "ε",
        "F064" => "δ",
        "F06C" => "λ",
        "F053" => "Σ",
        "F0C6" => "∅",
        "F0C8" => "∪",
        "F02D" => "-",
        _ => "\u{fffd}",
    }
}

fn open_document(body: &str) -> (String, bool) {
    let mut page = Page::default();
    let mut hidden = 0_usize;
    scan(body, false, |markup| match markup {
        Markup::Open("text:tracked-changes" | "office:annotation", _) => hidden += 1,
        Markup::Close("text:tracked-changes" | "office:annotation") => {
            hidden = hidden.saturating_sub(1);
        }
        _ if hidden > 0 => {}
        Markup::Text(text) => page.push(text),
        Markup::Open("text:s", _) => page.push(" "),
        Markup::Open("text:tab", _) => page.push("\t"),
        Markup::Open("text:line-break", _) | Markup::Close("text:p" | "text:h") => page.push("\n"),
        Markup::Close("table:table-cell") => page.end_cell(),
        Markup::Open("table:table-row", _) => page.start_row(),
        Markup::Close("table:table-row") => page.end_row(),
        Markup::Open("draw:image" | "draw:object" | "draw:custom-shape", _) => {
            page.has_pictures = true;
        }
        _ => {}
    });
    page.finish()
}

/// Word turns a typed "1." or "Q1)" into an automatic number, which is not in the text.
#[derive(Default)]
struct Numbering {
    /// The definition that each list uses.
    lists: FxHashMap<usize, usize>,
    /// By definition and depth.
    levels: FxHashMap<(usize, usize), Level>,
    /// By list: the items so far at each depth.
    counts: FxHashMap<usize, [usize; 9]>,
}

#[derive(Default)]
struct Level {
    start: usize,
    format: String,
    /// Such as `Q%1.`
    pattern: String,
}

impl Numbering {
    fn read(source: &str) -> Self {
        let mut numbering = Self::default();
        let (mut definition, mut list, mut depth) = (0, 0, 0);
        scan(source, false, |markup| {
            let Markup::Open(name, tag) = markup else { return };
            let number = |name| tag.number(name).unwrap_or(0);
            let text = || tag.get("w:val").filter(|text| text.len() < 40).unwrap_or_default();
            let level = numbering.levels.entry((definition, depth));
            match name {
                "w:abstractnum" => definition = number("w:abstractnumid"),
                "w:lvl" => depth = number("w:ilvl"),
                "w:start" => level.or_default().start = number("w:val"),
                "w:numfmt" => level.or_default().format = text(),
                "w:lvltext" => level.or_default().pattern = text(),
                "w:num" => (list, definition) = (number("w:numid"), usize::MAX),
                "w:abstractnumid" => drop(numbering.lists.insert(list, number("w:val"))),
                _ => {}
            }
        });
        numbering
    }

    /// The label of a list's next item, or nothing for a bullet.
    fn next(&mut self, tag: Attributes<'_>, depth: usize) -> String {
        let list = tag.number("w:val").unwrap_or(0);
        let level = |depth| self.levels.get(&(*self.lists.get(&list)?, depth));
        let Some(own) = level(depth).filter(|level| level.format != "bullet" && depth < 9) else {
            return String::new();
        };
        let counts = self.counts.entry(list).or_default();
        counts[depth] += 1;
        counts[depth + 1..].fill(0);
        let mut label = format!("{} ", own.pattern);
        for (depth, count) in counts.iter().enumerate() {
            if let Some(level) = level(depth) {
                let number = level.start.saturating_add(count.saturating_sub(1));
                let shown = item_label(number, level.format.ends_with("Letter"));
                label = label.replace(&format!("%{}", depth + 1), &shown);
            }
        }
        label
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn word_keeps_numbers_exponents_and_tables_and_drops_what_was_struck_out() {
        let numbering = r#"<w:abstractNum w:abstractNumId="4"><w:lvl w:ilvl="0"><w:start w:val="1"/>
            <w:numFmt w:val="decimal"/><w:lvlText w:val="Q%1)"/></w:lvl></w:abstractNum>
            <w:num w:numId="2"><w:abstractNumId w:val="4"/></w:num>"#;
        let item =
            r#"<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="2"/></w:numPr></w:pPr>"#;
        let run =
            |style: &str, text: &str| format!("<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>");
        let up = r#"<w:vertAlign w:val="superscript"/>"#;
        let cell = |text| format!("<w:tc><w:p>{}</w:p></w:tc>", run("", text));
        let body = [
            [item, &run("", "a"), &run(up, "2"), &run(up, "p"), &run("", "b"), "</w:p>"].concat(),
            [item, &run("<w:strike/>", "9"), "<w:del>", &run("", "8"), "</w:del></w:p>"].concat(),
            ["<w:tbl><w:tr>", &cell(""), &cell("x &amp; y"), "</w:tr></w:tbl>"].concat(),
        ];
        let (text, _) = word(&body.concat(), Numbering::read(numbering));
        assert_eq!(text, "Q1) a^(2p)b\nQ2) \n\tx & y\n");
    }
}
