//! `cargo xtask compare`

mod render;

use crate::check::CORPUS;
use crate::revision::sources_at;
use nut_chain::{Result, Target, Toolchain, files};
use nut_conformance::compare::{Comparison, Figure};
use nut_conformance::{Harness, Suite};
use std::path::Path;

#[derive(clap::Args)]
pub struct Arguments {
    /// The git revision to compare the working tree with
    #[arg(value_name = "REV", default_value = "HEAD")]
    revision: String,
    /// Compare only the cases with one of these in their name
    #[arg(long, value_name = "FILTER", num_args = 1..)]
    cases: Vec<String>,
    /// Compare only on these machines
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = Harness::target)]
    on: Vec<&'static Target>,
    /// How many of the worst and of the best changes to show, with the functions responsible
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Fail if any figure rises by more than this percentage
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    fail_above: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

/// A changed figure, with the functions responsible if it is among those shown.
type Change<'a> = (&'a Figure, Option<Vec<(String, i64)>>);

fn percentage(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text
        .trim_end_matches('%')
        .parse()
        .ok()
        .filter(|number| (0.0..f64::INFINITY).contains(number));
    number.ok_or("expected a number that is 0 or more")
}

impl Arguments {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let old = Toolchain::new(sources_at(root, &self.revision)?);
        let cases = Suite::find(&root.join(CORPUS), &self.cases)?.read()?;
        let (mut before, mut now) = (Harness::new(&old), Harness::for_checkout(toolchain, root));
        before.keep_to(&self.on)?;
        now.keep_to(&self.on)?;
        let comparison = Comparison::new(&before, &now, cases)?;
        let changed: Vec<_> =
            comparison.figures.iter().filter(|figure| figure.old != figure.new).collect();
        let mut changes = Vec::new();
        for (index, &figure) in changed.iter().enumerate() {
            let rank = if figure.new > figure.old { index } else { changed.len() - 1 - index };
            changes.push((
                figure,
                (rank < self.top).then(|| comparison.functions(figure)).transpose()?,
            ));
        }
        let is_over = |figure: &Figure| {
            let rise = 100.0 * (figure.new as f64 - figure.old as f64);
            self.fail_above.is_some_and(|limit| rise > limit * figure.old as f64)
        };
        let over = changed.iter().filter(|figure| is_over(figure)).count();
        let is_ok = over == 0 && comparison.failed_now.is_empty();
        files::print(&match self.format {
            Format::Json => format!("{:#}\n", self.to_json(&comparison, &changes, is_ok)),
            _ => {
                self.tables(&comparison, &changes) + &self.verdict(&comparison, changes.len(), over)
            }
        })?;
        Ok(u8::from(!is_ok))
    }
}
