//! A failure tree or a proof tree as indented lines.

use super::style::{Ink, Layout, printable, shortened};
use crate::explain::Branch;

/// Deeper lines are numbered instead of indented further.
const DEEPEST_INDENT: usize = 24;
const LONGEST_PART: usize = 200;

impl Branch {
    /// A whole tree, one line for each branch.
    pub fn tree_text(tree: &[Branch], layout: &Layout) -> String {
        let mut text = String::new();
        for (branch, guides) in tree.iter().zip(guides(tree)) {
            text += &layout.paint(Ink::Dim, &guides);
            text += &printable(&shortened(&branch.subject, LONGEST_PART));
            if !branch.outcome.is_empty() {
                let outcome = printable(&shortened(&branch.outcome, LONGEST_PART));
                let ink = if branch.is_failure { Ink::Red } else { Ink::Bold };
                text += &format!(": {}", layout.paint(ink, &outcome));
            }
            if let Some(region) = branch.region.as_ref().filter(|region| region.file() != "<query>")
            {
                let place = format!("  ({}:{})", printable(region.file()), region.start().0);
                text += &layout.paint(Ink::Dim, &place);
            }
            text.push('\n');
        }
        text
    }
}

/// What stands before each branch. From the bottom up, it is known which lines go on below.
fn guides(tree: &[Branch]) -> Vec<String> {
    let mut goes_on = [false; DEEPEST_INDENT + 1];
    let guide = |branch: &Branch| {
        let depth = branch.depth.min(DEEPEST_INDENT);
        let mut guide = String::new();
        for (level, &goes_on) in goes_on.iter().enumerate().take(depth + 1).skip(1) {
            guide += match (level == depth, goes_on) {
                (true, true) => "├─ ",
                (true, false) => "└─ ",
                (false, true) => "│  ",
                (false, false) => "   ",
            };
        }
        if branch.depth > DEEPEST_INDENT {
            guide += &format!("[{}] ", branch.depth);
        }
        goes_on[depth..].fill(false);
        goes_on[depth] = true;
        guide
    };
    let mut guides: Vec<String> = tree.iter().rev().map(guide).collect();
    guides.reverse();
    guides
}
