//! A unification graph as SVG. Its colours are the page's.

use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::arrangement::Arrangement;
use super::figure::Extent;
use super::markup::text;
use crate::explain::{Graph, GraphEdge, GraphVertex};
use crate::report::style::{printable, shortened};

/// A larger graph is not drawn.
pub(super) const MOST_VERTICES: usize = 120;
pub(super) const MOST_EDGES: usize = 200;

const LONGEST_LABEL: usize = 22;
/// The widths of a character in the fonts of labels and of names.
const LABEL_CHARACTER: f64 = 8.0;
const NAME_CHARACTER: f64 = 6.2;
const HALF_HEIGHT: f64 = 13.0;
/// A tall graph has steep edges, which need more room between the columns.
const NARROWEST_GAP: f64 = 36.0;
const WIDEST_GAP: f64 = 72.0;
const MARGIN: f64 = 20.0;
const ARROW: f64 = 7.0;
const WIDEST_ARC: f64 = 90.0;
/// A wider drawing scrolls, since it would be too small to read if it shrank to fit.
const WIDEST_SHRINKING: f64 = 460.0;

type Point = (f64, f64);

struct Drawing<'a> {
    graph: &'a Graph,
    extent: Extent,
    arrangement: Arrangement,
    /// Half the width of each vertex and of each column, and the middle of each column.
    radii: Vec<f64>,
    column_radii: Vec<f64>,
    middles: Vec<f64>,
    /// The least and greatest x of what has been drawn.
    bounds: (f64, f64),
}

/// Nothing if the graph is too large.
pub(super) fn svg(graph: &Graph, extent: Extent) -> Option<String> {
    if !(1..=MOST_VERTICES).contains(&graph.vertices.len()) || graph.edges.len() > MOST_EDGES {
        return None;
    }
    let mut drawing = Drawing::new(graph, Arrangement::new(graph)?, extent);
    let (mut lines, mut numbers) = ([String::new(), String::new()], String::new());
    let mut joined = FxHashSet::default();
    for (index, edge) in graph.edges.iter().enumerate() {
        let is_first = joined.insert((edge.from.min(edge.to), edge.from.max(edge.to)));
        let (line, (x, y)) = match drawing.arrangement.routes[index].len() {
            2 => drawing.flat_edge(edge, is_first),
            _ => drawing.routed_edge(index),
        };
        let (kind, number) = match edge.is_equation {
            true => ("equation", format!("({})", edge.number)),
            false => ("branch", edge.number.to_string()),
        };
        let class = format!("{kind}{}", if edge.on_path { " path" } else { "" });
        // The path is drawn last, on top.
        lines[usize::from(edge.on_path)] += &format!("<g class='edge {class}'>{line}</g>\n");
        numbers += &format!("<text class='tag {class}' x='{x:.0}' y='{y:.0}'>{number}</text>");
    }
    let vertices: String = (0..graph.vertices.len()).map(|index| drawing.vertex(index)).collect();
    let (left, right) = drawing.bounds;
    let width = right - left + 2.0 * MARGIN;
    let height = drawing.arrangement.height() + 2.0 * MARGIN;
    Some(format!(
        "<svg role='img' aria-label='{}'{} width='{width:.0}' height='{height:.0}' \
         viewBox='{:.0} -{MARGIN} {width:.0} {height:.0}'>\n{}{numbers}\n{vertices}</svg>",
        description(graph),
        if width <= WIDEST_SHRINKING { " class='shrinks'" } else { "" },
        left - MARGIN,
        lines.concat()
    ))
}

fn description(graph: &Graph) -> String {
    let ends = graph.vertices.iter().filter(|vertex| vertex.is_end);
    match ends.map(label).collect::<Vec<_>>().join(" and ") {
        ends if ends.is_empty() => "The unification graph".to_owned(),
        ends => text(&format!("The unification graph, with a path that joins {ends}")),
    }
}

fn label(vertex: &GraphVertex) -> String {
    shortened(&printable(&vertex.label), LONGEST_LABEL)
}

impl Extent {
    fn name_of(self, vertex: &GraphVertex) -> String {
        let is_named = self == Extent::Whole && !vertex.is_variable;
        if is_named { format!(" {}", vertex.name) } else { String::new() }
    }
}

impl<'a> Drawing<'a> {
    fn new(graph: &'a Graph, arrangement: Arrangement, extent: Extent) -> Drawing<'a> {
        let radius = |vertex: &GraphVertex| {
            let width = label(vertex).width() as f64 * LABEL_CHARACTER
                + extent.name_of(vertex).len() as f64 * NAME_CHARACTER;
            (width / 2.0 + 10.0).round()
        };
        let radii: Vec<f64> = graph.vertices.iter().map(radius).collect();
        let widest = |column: &Vec<usize>| {
            column.iter().filter_map(|&slot| radii.get(slot).copied()).fold(0.0, f64::max)
        };
        let column_radii: Vec<f64> = arrangement.columns.iter().map(widest).collect();
        let gap = (arrangement.height() / 14.0).clamp(NARROWEST_GAP, WIDEST_GAP).round();
        let (mut middles, mut left) = (Vec::new(), 0.0);
        for radius in &column_radii {
            middles.push(left + radius);
            left += 2.0 * radius + gap;
        }
        let bounds = (0.0, left - gap);
        Drawing { graph, extent, arrangement, radii, column_radii, middles, bounds }
    }

    fn centre(&self, slot: usize) -> Point {
        let slot = &self.arrangement.slots[slot];
        (self.middles[slot.column], slot.y.round())
    }

    fn vertex(&self, index: usize) -> String {
        let (vertex, radius) = (&self.graph.vertices[index], self.radii[index]);
        let (x, y) = self.centre(index);
        let class = match vertex.on_path {
            _ if vertex.is_end => " end",
            true => " path",
            false => "",
        };
        format!(
            "<g class='vertex{class}'><rect x='{:.0}' y='{:.0}' width='{:.0}' height='{:.0}' \
             rx='{}'/><text x='{x:.0}' y='{y:.0}'>{}<tspan>{}</tspan></text></g>\n",
            x - radius,
            y - HALF_HEIGHT,
            2.0 * radius,
            2.0 * HALF_HEIGHT,
            if vertex.is_variable { 3.0 } else { HALF_HEIGHT },
            text(&label(vertex)),
            text(&self.extent.name_of(vertex))
        )
    }

    /// The line of an edge and the position of its number. It bends only between columns.
    fn routed_edge(&self, index: usize) -> (String, Point) {
        let route = &self.arrangement.routes[index];
        let (first, last) = (route[0], route[route.len() - 1]);
        let reach = |slot: usize| self.column_radii[self.arrangement.slots[slot].column];
        let (x, y) = self.centre(first);
        let mut line = format!("<path d='M{:.0} {y}", x + self.radii[first]);
        let head = if self.graph.edges[index].is_equation { 0.0 } else { ARROW };
        for pair in route.windows(2) {
            let ((x0, y0), (x1, y1)) = (self.centre(pair[0]), self.centre(pair[1]));
            let x0 = x0 + reach(pair[0]);
            let x1 = x1 - reach(pair[1]) - if pair[1] == last { head } else { 0.0 };
            let middle = (x0 + x1) / 2.0;
            line += &format!("H{x0:.0}C{middle:.0} {y0} {middle:.0} {y1} {x1:.0} {y1}");
        }
        let (x, y) = self.centre(last);
        let tip = x - self.radii[last];
        line += &format!("H{:.0}'/>", tip - head);
        if head > 0.0 {
            line += &format!("<path class='head' d='M{tip:.0} {y}l-{ARROW} -4v8z'/>");
        }
        (line, self.centre(route[1]))
    }

    /// An equation within a column: straight between neighbours, or else an arc beside it.
    fn flat_edge(&mut self, edge: &GraphEdge, is_first: bool) -> (String, Point) {
        let mut ends = [edge.from, edge.to];
        ends.sort_by_key(|&end| self.arrangement.slots[end].row);
        let [(x, top), (_, bottom)] = ends.map(|end| self.centre(end));
        let [upper, lower] = ends.map(|end| &self.arrangement.slots[end]);
        let (rows, middle) = (lower.row - upper.row, (top + bottom) / 2.0);
        if rows == 1 && is_first {
            let (top, bottom) = (top + HALF_HEIGHT, bottom - HALF_HEIGHT);
            return (format!("<path d='M{x:.0} {top}V{bottom}'/>"), (x - 16.0, middle));
        }
        // Nothing is left of the first column. Elsewhere both are variables, with no arguments.
        let side = if upper.column == 0 { -1.0 } else { 1.0 };
        let bulge = (28.0 + 8.0 * rows as f64).min(WIDEST_ARC);
        let far = x + side * (self.column_radii[upper.column] + bulge);
        let [x0, x1] = ends.map(|end| x + side * self.radii[end]);
        let spread = if rows == 0 { 8.0 } else { 0.0 };
        let (top, bottom) = (top - spread, bottom + spread);
        let apex = (x0 + x1 + 6.0 * far) / 8.0;
        self.bounds = (self.bounds.0.min(apex), self.bounds.1.max(apex));
        let curve = format!("M{x0:.0} {top}C{far:.0} {top} {far:.0} {bottom} {x1:.0} {bottom}");
        (format!("<path d='{curve}'/>"), (apex, middle))
    }
}
