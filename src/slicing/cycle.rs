//! The occurs check: one depth-first pass over a graph of classes.

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

/// Finds a cycle among the classes `0..count`, where `child(class, position)` is `None` past the
/// last argument. The cycle is a list of classes, each with the position that leads to the next.
pub(crate) fn find_cycle(
    count: usize,
    child: impl Fn(usize, usize) -> Option<usize>,
) -> Option<Vec<(usize, usize)>> {
    let mut visits = vec![Visit::New; count];
    let mut stack: Vec<(usize, usize)> = Vec::new();
    for start in 0..count {
        if visits[start] == Visit::New {
            visits[start] = Visit::Open;
            stack.push((start, 0));
        }
        while let Some((class, position)) = stack.last_mut() {
            let Some(next) = child(*class, *position) else {
                visits[*class] = Visit::Done;
                stack.pop();
                continue;
            };
            match visits[next] {
                Visit::Done => *position += 1,
                Visit::New => {
                    visits[next] = Visit::Open;
                    stack.push((next, 0));
                }
                Visit::Open => {
                    let first = stack.iter().position(|&(class, _)| class == next)?;
                    return Some(stack.split_off(first));
                }
            }
        }
    }
    None
}
