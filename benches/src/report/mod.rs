//! Prints results, and on request writes them into the manual.

mod chart;
mod table;

use std::fs;

pub use table::Table;

use crate::Result;
use crate::races::Timings;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.md");
const README: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../README.md");
const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.svg");

pub struct Report {
    pub write_docs: bool,
}

impl Report {
    pub fn table(&self, table: &Table) -> Result {
        println!("{table}");
        self.put(table, PAGE)
    }

    pub fn summary(&self, table: &Table) -> Result {
        self.put(table, README)
    }

    fn put(&self, table: &Table, page: &str) -> Result {
        if self.write_docs {
            fs::write(page, table.replace_in(&fs::read_to_string(page)?)?)?;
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
