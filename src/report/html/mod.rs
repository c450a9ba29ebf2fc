//! A result as one self-contained page.
//!
//! `results` and `workbench` say what each command's page holds, in the `cards` and `tree`s that
//! it is made of. Each of those is a *choice*, which lights some marks in the `listing` of the
//! source. `arrangement` and `drawing` turn a unification graph into SVG. Every text that comes from a
//! program goes through `markup`, and every list is bounded, so that the page is too.
//!
//! A *fragment* is the same cards and trees without a page around them, for a host that shows the
//! source in an editor of its own.

mod arrangement;
mod cards;
mod drawing;
mod figure;
mod listing;
mod markup;
mod repair;
mod results;
mod tree;
mod workbench;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::json;
use super::style::counted;
use crate::syntax::diagnostic::Mark;
use listing::{Listing, MOST_MARKS_OF_A_CHOICE, class};
use markup::{escaped, prose, text};

const STYLE: &str = concat!(include_str!("findings.css"), include_str!("page.css"));
const MODULES: &str = concat!(include_str!("findings.js"), include_str!("page.js"));

/// Whether something went well. It is shown by a word as well as by a colour.
#[derive(Clone, Copy)]
enum Tone {
    Good,
    Bad,
    Neutral,
}

impl Tone {
    fn badge(self, word: &str) -> String {
        let class = match self {
            Tone::Good => "good",
            Tone::Bad => "bad",
            Tone::Neutral => "neutral",
        };
        format!("<span class='badge {class}'>{}</span>", text(word))
    }
}

/// The top of a page.
struct Heading<'a> {
    command: &'static str,
    /// The query, the equations or the files.
    subject: &'a str,
    tone: Tone,
    verdict: &'a str,
    sentence: &'a str,
}

/// A page or a fragment that is being written.
#[derive(Default)]
struct Page {
    body: String,
    /// `None` in a fragment.
    listing: Option<Listing>,
    /// How many have been shown so far.
    graphs: usize,
    branches: usize,
}

impl Page {
    fn with_listing() -> Page {
        Page { listing: Some(Listing::default()), ..Page::default() }
    }

    fn fragment(write: impl FnOnce(&mut Page)) -> String {
        let mut page = Page::default();
        write(&mut page);
        page.body
    }

    /// Makes `content` a link that lights the marks. The first that `may_open` is lit at the start.
    fn choice(&mut self, marks: &[Mark], may_open: bool, content: &str) -> String {
        let link = match &mut self.listing {
            Some(listing) => listing.link(marks, may_open),
            None => link_for_host(marks, may_open),
        };
        match link {
            Some(link) => format!("<a class='entry' {link}>{content}</a>"),
            None => format!("<span class='entry'>{content}</span>"),
        }
    }

    fn push(&mut self, html: &str) {
        self.body.push_str(html);
    }

    fn title(&mut self, title: &str) {
        self.push(&format!("<h2>{}</h2>\n", text(title)));
    }

    fn remark(&mut self, remark: &str) {
        self.push(&format!("<p class='remark'>{}</p>\n", prose(remark)));
    }

    /// Shows the first `most` items, and says how many others there are.
    fn each<T>(
        &mut self,
        items: &[T],
        most: usize,
        noun: &str,
        mut show: impl FnMut(&mut Page, usize, &T),
    ) {
        items.iter().take(most).enumerate().for_each(|(index, item)| show(self, index, item));
        self.left_out(items.len().saturating_sub(most), noun);
    }

    fn left_out(&mut self, count: usize, noun: &str) {
        if count > 0 {
            self.remark(&format!(
                "The page leaves out {}.",
                counted(count, &format!("more {noun}"))
            ));
        }
    }

    fn finish(self, heading: &Heading) -> String {
        let Heading { command, subject, tone, verdict, sentence } = *heading;
        let (subject, badge, sentence) = (text(subject), tone.badge(verdict), prose(sentence));
        let (body, listing) = (self.body, self.listing.unwrap_or_default().html());
        // The two modules become one script, so the second need not import the first.
        let lines = MODULES.lines().filter(|line| !line.starts_with("import "));
        let code: String = lines.flat_map(|line| [line, "\n"]).collect();
        let (style, script) = (digest(STYLE), digest(&code));
        let version = env!("CARGO_PKG_VERSION");
        format!(
            "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n\
             <meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; \
             style-src '{style}'; script-src '{script}'; base-uri 'none'; form-action 'none'\">\n\
             <meta name='viewport' content='width=device-width, initial-scale=1'>\n\
             <meta name='generator' content='whylog {version}'>\n\
             <title>whylog {command}: {subject}</title>\n<style>{STYLE}</style>\n</head>\n\
             <body class='{command}'>\n<header>\n<p class='command'><b>whylog</b> {command}</p>\n\
             <h1>{subject}</h1>\n<p class='verdict'>{badge} <span>{sentence}</span></p>\n</header>\n\
             <main>\n<div class='findings'>\n{body}</div>\n{listing}</main>\n\
             <script type='module'>{code}</script>\n</body>\n</html>\n"
        )
    }
}

/// The attributes of a link in a fragment, which tell the host what to light.
fn link_for_host(marks: &[Mark], may_open: bool) -> Option<String> {
    let marks = marks.get(..marks.len().clamp(1, MOST_MARKS_OF_A_CHOICE))?;
    let marks = json::list(marks, |mark| {
        let mut object = json::span(&mark.region);
        object["role"] = class(mark.role).into();
        object["label"] = mark.label.as_str().into();
        object
    });
    let opens = if may_open { " data-opens" } else { "" };
    Some(format!("href='#' data-marks='{}'{opens}", escaped(&marks.to_string())))
}

/// How the page's policy names the one style and the one script that it allows.
fn digest(code: &str) -> String {
    // A browser hashes the text after it has made every line end a line feed.
    let hash = hmac_sha256::Hash::hash(code.replace("\r\n", "\n").as_bytes());
    format!("sha256-{}", BASE64_STANDARD.encode(hash))
}
