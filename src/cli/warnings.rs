//! Prints the messages of loading, and folds many warnings into a count.

use std::sync::{Mutex, MutexGuard, PoisonError};

use whylog::{CauseKind, Diagnostic, Explanation, Layout, Severity, printable};

use super::screen::Screen;

/// The line that counts the folded warnings names so many files, and so many lines of each.
const MOST_FILES: usize = 3;
const MOST_LINES: usize = 6;

/// The warnings since the last count.
struct Tally {
    shown: usize,
    /// For each file, the line of each warning that was not shown.
    folded: Vec<(String, Vec<usize>)>,
}

static TALLY: Mutex<Tally> = Mutex::new(Tally { shown: 0, folded: Vec::new() });

fn tally() -> MutexGuard<'static, Tally> {
    TALLY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How the messages of loading are shown.
#[derive(Clone, Copy)]
pub struct Messages {
    pub layout: Layout,
    pub most_warnings: usize,
}

impl Messages {
    /// An error, a directive that failed and a message of the program's own are never folded.
    pub fn show(&self, diagnostic: &Diagnostic, explanation: Option<&Explanation>) {
        let can_fold = diagnostic.severity == Severity::Warning && explanation.is_none();
        if let Some(region) = diagnostic.marks.first().filter(|_| can_fold).map(|mark| &mark.region)
        {
            let mut tally = tally();
            if tally.shown >= self.most_warnings {
                let line = region.start().0;
                return match tally.folded.iter_mut().find(|(file, _)| file == region.file()) {
                    Some((_, lines)) => lines.push(line),
                    None => tally.folded.push((region.file().to_owned(), vec![line])),
                };
            }
            tally.shown += 1;
        }
        let is_loop = |why: &Explanation| {
            why.causes.first().is_some_and(|cause| cause.kind == CauseKind::Loop)
        };
        let why = explanation.filter(|why| !is_loop(why)).map(|why| why.text(&self.layout));
        let why = why.filter(|why| !why.is_empty()).map(|why| why + "\n");
        let text = diagnostic.text_with(explanation, &self.layout);
        Screen::Error.print(&format!("{text}\n{}", why.unwrap_or_default()));
    }
}

/// Says how many warnings were folded, if any were, and starts to count afresh.
pub fn count_folded() {
    let Tally { shown, folded } =
        std::mem::replace(&mut *tally(), Tally { shown: 0, folded: Vec::new() });
    let count: usize = folded.iter().map(|(_, lines)| lines.len()).sum();
    let place = |(file, lines): &(String, Vec<usize>)| {
        let mut lines = lines.clone();
        lines.dedup();
        let numbers = lines.iter().map(usize::to_string);
        format!("{}:{}", printable(file), abridged(numbers, MOST_LINES).join(", "))
    };
    let places = abridged(folded.iter().map(place), MOST_FILES).join("; ");
    let (noun, them) = if count == 1 { ("warning", "it") } else { ("warnings", "them") };
    let more = if shown > 0 { " more" } else { "" };
    if count > 0 {
        Screen::Error.print(&format!(
            "warning: {count}{more} {noun} ({places}); --warnings all shows {them}\n\n"
        ));
    }
}

fn abridged(items: impl ExactSizeIterator<Item = String>, most: usize) -> Vec<String> {
    let gap = (items.len() > most).then(|| "...".to_owned());
    items.take(most).chain(gap).collect()
}
