//! The text of numbers under the directives of `format/2`.

use dashu_int::IBig;

/// A float has no more digits than this that are not zero.
const EXACT_DIGITS: usize = 1100;

fn split_sign(text: &str) -> (&str, &str) {
    text.split_at(usize::from(text.starts_with('-')))
}

fn grouped(digits: &str, size: usize, separator: char) -> String {
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(size) {
            text.push(separator);
        }
        text.push(digit);
    }
    text
}

/// `~Nd` and `~ND`: the last `decimals` digits follow a point.
pub fn scaled(value: &IBig, decimals: usize, commas: bool) -> String {
    let text = value.to_string();
    let (sign, digits) = split_sign(&text);
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let whole = if commas { grouped(whole, 3, ',') } else { whole.to_owned() };
    format!("{sign}{whole}{}{fraction}", if decimals > 0 { "." } else { "" })
}

/// `~NI`
pub fn underscored(value: &IBig, size: usize) -> String {
    let text = value.to_string();
    let (sign, digits) = split_sign(&text);
    format!("{sign}{}", grouped(digits, size, '_'))
}

/// `~Nf` of an integer, which is exact however large.
pub fn fixed_integer(value: &IBig, decimals: usize) -> String {
    format!("{value}{}{}", if decimals > 0 { "." } else { "" }, "0".repeat(decimals))
}

/// `~Ne`, `~Nf` or `~Ng`, as C's `printf` writes them.
pub fn float(value: f64, directive: char, digits: usize) -> String {
    match directive {
        _ if !value.is_finite() => value.to_string().to_lowercase(),
        'f' => fixed(value, digits),
        'e' => {
            let (mantissa, exponent) = scientific(value, digits);
            with_exponent(&mantissa, exponent)
        }
        _ => shortest_of_both(value, digits.clamp(1, EXACT_DIGITS)),
    }
}

fn fixed(value: f64, decimals: usize) -> String {
    let exact = decimals.min(EXACT_DIGITS);
    format!("{value:.exact$}") + &"0".repeat(decimals - exact)
}

fn scientific(value: f64, decimals: usize) -> (String, i32) {
    let exact = decimals.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned() + &"0".repeat(decimals - exact), exponent.parse().unwrap_or(0))
}

fn with_exponent(mantissa: &str, exponent: i32) -> String {
    format!("{mantissa}e{exponent:+03}")
}

fn shortest_of_both(value: f64, digits: usize) -> String {
    fn trimmed(text: &str) -> &str {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
    }
    let (mantissa, exponent) = scientific(value, digits - 1);
    if (-4..digits as i32).contains(&exponent) {
        trimmed(&fixed(value, (digits as i32 - 1 - exponent) as usize)).to_owned()
    } else {
        with_exponent(trimmed(&mantissa), exponent)
    }
}
