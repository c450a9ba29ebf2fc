//! Text as HTML that can only ever be text, in an element or in a quoted attribute.

use crate::report::style::{printable, shortened};

const LONGEST_TEXT: usize = 600;
const LONGEST_BLOCK: usize = 20_000;

/// One line, shortened if it is long.
pub(super) fn text(text: &str) -> String {
    escaped(&printable(&shortened(text, LONGEST_TEXT)))
}

/// Text that keeps its line feeds and tabs.
pub(super) fn block(text: &str) -> String {
    let line = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t");
    escaped(&shortened(text, LONGEST_BLOCK).split('\n').map(line).collect::<Vec<_>>().join("\n"))
}

/// A sentence in which backquotes mark code.
pub(super) fn prose(sentence: &str) -> String {
    let html = text(sentence);
    if html.matches('`').count() % 2 == 1 {
        return html;
    }
    let tags = ["<code>", "</code>"].into_iter().cycle();
    let mut parts = html.split('`');
    let first = parts.next();
    first.into_iter().chain(tags.zip(parts).flat_map(|(tag, part)| [tag, part])).collect()
}

/// Text of any length, which a script reads back exactly.
pub(super) fn escaped(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => html.push_str("&amp;"),
            '<' => html.push_str("&lt;"),
            '>' => html.push_str("&gt;"),
            '"' => html.push_str("&quot;"),
            '\'' => html.push_str("&#39;"),
            _ => html.push(c),
        }
    }
    html
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_controls_become_text() {
        assert_eq!(text("<a b='c' d=\"&\">"), "&lt;a b=&#39;c&#39; d=&quot;&amp;&quot;&gt;");
        assert_eq!(text("\0\x1b\n\u{202e}漢"), "\\x0\\\\x1B\\\\n\\x202E\\漢");
        assert_eq!(block("a\tb\n\r<"), "a\tb\n\\xD\\&lt;");
    }

    #[test]
    fn only_paired_backquotes_mark_code() {
        assert_eq!(prose("`<` is not `b`"), "<code>&lt;</code> is not <code>b</code>");
        assert_eq!(prose("`a`b`"), "`a`b`");
    }
}
