//! The Markdown of the results page.

/// A table whose first column is text and whose others are figures.
pub(super) fn table(header: &[&str], rows: &[Vec<String>]) -> String {
    let rows: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("\n| {} |\n|---{}|\n{rows}", header.join(" | "), "|--:".repeat(header.len() - 1))
}

pub(super) fn percent(part: u64, whole: u64) -> f64 {
    100.0 * part as f64 / whole as f64
}

pub(super) fn row(name: impl ToString, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    [name.to_string()].into_iter().chain(cells).collect()
}
