//! The text of a web page, such as the one in which an LMS saves a typed answer.

use super::layout::{Markup, Page, item_label, scan};

/// The text, and whether there are pictures.
pub(super) fn read(source: &str) -> (String, bool) {
    let mut page = Page::default();
    let (mut is_hidden, mut is_verbatim, mut raised) = (false, false, None);
    // For each open list that is numbered: its next number, and whether it shows letters.
    let mut lists: Vec<Option<(usize, bool)>> = Vec::new();
    scan(source, true, |markup| match markup {
        Markup::Open("script" | "style" | "title" | "s" | "del" | "strike", _) => is_hidden = true,
        Markup::Close("script" | "style" | "title" | "s" | "del" | "strike") => is_hidden = false,
        Markup::Text(_) if is_hidden => {}
        Markup::Text(text) if is_verbatim => page.push(text),
        Markup::Text(text) => {
            for (index, word) in text.split(|c: char| c.is_ascii_whitespace()).enumerate() {
                if index > 0 && !page.is_after_space() {
                    page.push(" ");
                }
                page.push(word);
            }
        }
        Markup::Open("br", _) => page.push("\n"),
        // Canvas shows a typed formula as a picture, and keeps its source beside it.
        Markup::Open("img" | "svg", tag) => match tag.get("data-equation-content") {
            Some(formula) => page.push(&formula),
            None => page.has_pictures = true,
        },
        Markup::Open("sup", _) => raised = Some(page.length()),
        Markup::Close("sup") => raised.take().into_iter().for_each(|start| page.raise(start)),
        Markup::Close("td" | "th") => page.end_cell(),
        Markup::Open("tr", _) => page.start_row(),
        Markup::Close("tr") => page.end_row(),
        Markup::Open("ul", _) => lists.push(None),
        Markup::Open("ol", tag) => {
            let is_lettered = tag.get("type").is_some_and(|kind| kind.eq_ignore_ascii_case("a"));
            lists.push(Some((tag.number("start").unwrap_or(1), is_lettered)));
        }
        Markup::Close("ul" | "ol") => drop(lists.pop()),
        Markup::Open("li", _) => {
            page.start_line();
            if let Some(Some((number, is_lettered))) = lists.last_mut() {
                page.push(&format!("{}. ", item_label(*number, *is_lettered)));
                *number = number.saturating_add(1);
            }
        }
        Markup::Open(name, _) | Markup::Close(name) if is_block(name) => {
            if name == "pre" {
                is_verbatim = matches!(markup, Markup::Open(..));
            }
            page.start_line();
        }
        _ => {}
    });
    page.finish()
}

fn is_block(name: &str) -> bool {
    "p div pre li table blockquote hr h1 h2 h3 h4 h5 h6 dt dd".split(' ').any(|it| it == name)
}

#[cfg(test)]
mod tests {
    #[test]
    fn paragraphs_tables_and_exponents_keep_their_meaning() {
        let page = "<title>q9</title><script>if (a<b) x</script><p>q1:&nbsp;0 <b>1</b>\n 2<br>\
            q2: a<sup>2n</sup>b<sup>*</sup> &lt; <s>7</s></p><table><tr><td></td><td><p>a</p></td></tr>\n\
            <tr><td>0</td> <td>1</td></tr></table><ol><li>x<li>y</ol><img src=x>";
        let text = "q1: 0 1 2\nq2: a^(2n)b* < \n\ta\n0\t1\n1. x\n2. y";
        assert_eq!(super::read(page), (text.to_owned(), true));
    }
}
