//! A failure tree or a proof tree as nested lists that fold.

use super::Page;
use super::markup::{prose, text};
use crate::explain::Branch;
use crate::syntax::diagnostic::{Mark, Role};

/// Of all the trees of a page.
const MOST_BRANCHES: usize = 2000;
/// Deeper branches are numbered instead of nested further.
const DEEPEST_NESTING: usize = 24;
/// A tree of more branches starts folded below `OPEN_DEPTH`.
const SMALL_TREE: usize = 60;
const OPEN_DEPTH: usize = 3;

impl Page {
    pub(super) fn tree(&mut self, tree: &[Branch]) {
        let shown = &tree[..tree.len().min(MOST_BRANCHES - self.branches)];
        self.branches += shown.len();
        if !shown.is_empty() {
            self.push("<div class='panel tree'><ul>\n");
            self.branches(shown);
            self.push("</ul></div>\n");
        }
        self.left_out(tree.len() - shown.len(), "tree line");
    }

    fn branches(&mut self, tree: &[Branch]) {
        let mut level = 0;
        for (index, branch) in tree.iter().enumerate() {
            let entry = self.branch(branch);
            self.push(&format!("<li>{entry}"));
            let next = tree.get(index + 1).map_or(0, |next| next.depth.min(DEEPEST_NESTING));
            if next > level {
                let open =
                    if tree.len() <= SMALL_TREE || level < OPEN_DEPTH { " open" } else { "" };
                self.push(&format!(
                    "<details{open}><summary aria-label='Branches'></summary><ul>\n"
                ));
                level += 1;
            } else {
                self.push(&format!("</li>{}\n", "</ul></details></li>".repeat(level - next)));
                level = next;
            }
        }
    }

    fn branch(&mut self, branch: &Branch) -> String {
        let (role, class) = match branch.is_failure {
            true => (Role::Primary, "outcome failure"),
            false => (Role::Secondary, "outcome"),
        };
        let depth = match branch.depth {
            0..=DEEPEST_NESTING => String::new(),
            depth => format!("<span class='place'>[{depth}]</span> "),
        };
        let (subject, outcome) = (text(&branch.subject), prose(&branch.outcome));
        let content =
            format!("{depth}<code>{subject}</code> <span class='{class}'>{outcome}</span>");
        let mark = |region| Mark { region, role, label: branch.outcome.clone() };
        self.choice(branch.region.clone().map(mark).as_slice(), true, &content)
    }
}
