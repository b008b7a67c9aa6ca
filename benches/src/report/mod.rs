//! Prints results, and on request writes them into `docs/`.

mod chart;
mod table;

use std::fs;

pub use table::Table;

use crate::Result;
use crate::speed::Timings;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.md");
const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.svg");

pub struct Report {
    pub write_docs: bool,
}

impl Report {
    pub fn table(&self, table: &Table) -> Result {
        println!("{table}");
        if self.write_docs {
            fs::write(PAGE, table.replace_in(&fs::read_to_string(PAGE)?)?)?;
        }
        Ok(())
    }

    pub fn chart(&self, rows: &[Timings]) -> Result {
        if self.write_docs {
            fs::write(CHART, chart::svg(rows))?;
        }
        Ok(())
    }
}
