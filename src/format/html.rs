//! The text that a label in HTML shows.

use crate::drawing::Text;

/// `None` unless `text` starts with `<html`.
pub(super) fn plain(text: &str) -> Option<Text> {
    text.trim_start().get(..5).filter(|start| start.eq_ignore_ascii_case("<html"))?;
    without_markup(text)
}

/// For editors that take any text with a tag of HTML for that. A type such as `List<String>` is none.
pub(super) fn plain_of_fragment(text: &str) -> Option<Text> {
    const TAGS: [&str; 17] = [
        "html", "b", "i", "u", "s", "p", "em", "strong", "span", "div", "font", "li", "h1", "h2", "h3", "h4",
        "small",
    ];
    let lower = text.to_ascii_lowercase();
    let has_break = ["<br>", "<br/>", "<br />"].iter().any(|tag| lower.contains(tag));
    let is_markup = has_break || TAGS.iter().any(|tag| lower.contains(&format!("</{tag}>")));
    if is_markup { without_markup(text) } else { plain(text) }
}

/// Blocks and breaks become lines; all other markup goes.
fn without_markup(text: &str) -> Option<Text> {
    let (mut lines, mut hidden) = (vec![String::new()], false);
    for piece in text.split('<') {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        let name = tag
            .trim_start_matches('/')
            .split(|c: char| !c.is_ascii_alphanumeric())
            .next()
            .unwrap_or_default();
        let is_blank = lines.last().is_some_and(|line| line.trim().is_empty());
        match name.to_ascii_lowercase().as_str() {
            "style" | "script" | "head" => hidden = !tag.starts_with('/'),
            "br" => lines.push(String::new()),
            "p" | "div" | "li" | "tr" | "hr" | "h1" | "h2" | "h3" | "h4" if !is_blank => {
                lines.push(String::new())
            }
            "td" | "th" => lines.last_mut()?.push(' '),
            _ => {}
        }
        if !hidden {
            lines.last_mut()?.push_str(&html_escape::decode_html_entities(after));
        }
    }
    let lines: Vec<String> =
        lines.iter().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    Some(lines.join("\n").trim().into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn keeps_the_words_and_the_lines() {
        let text =
            "<HTML><head><style>b { x: y }</style></head><b>One</b>\n &amp; two<br/>three<p>four</p></html>";
        assert_eq!(super::plain(text).unwrap(), "One & two\nthree\nfour");
        assert_eq!(super::plain("a <b> c"), None);
        assert_eq!(super::plain_of_fragment("<b>One</b><br>two").unwrap(), "One\ntwo");
        assert_eq!(super::plain_of_fragment("List<B>"), None);
    }
}
