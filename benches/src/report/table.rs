use std::fmt;

use crate::Result;

/// A Markdown table of figures, under a title by which it is found in a page.
pub struct Table {
    title: &'static str,
    /// The header, then the rows.
    lines: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &'static str, header: impl IntoIterator<Item = &'static str>) -> Self {
        Self { title, lines: vec![header.into_iter().map(String::from).collect()] }
    }

    pub fn push(&mut self, name: impl Into<String>, cells: impl IntoIterator<Item = String>) {
        self.lines.push([name.into()].into_iter().chain(cells).collect());
    }

    /// The page with this table in place of the one under the same title.
    pub fn replace_in(&self, page: &str) -> Result<String> {
        let (before, rest) = page
            .split_once(&self.caption())
            .ok_or_else(|| format!("the page has no table under \"{}:\"", self.title))?;
        let after: String =
            rest.split_inclusive('\n').skip_while(|line| line.starts_with('|')).collect();
        Ok(format!("{before}{self}{after}"))
    }

    fn caption(&self) -> String {
        format!("{}:\n\n", self.title)
    }

    fn width(&self, column: usize) -> usize {
        self.lines.iter().map(|line| line[column].len()).max().unwrap_or(0)
    }

    fn write_line(&self, f: &mut fmt::Formatter<'_>, line: &[String]) -> fmt::Result {
        write!(f, "| {:<1$} |", line[0], self.width(0))?;
        for (column, cell) in line.iter().enumerate().skip(1) {
            write!(f, " {cell:>0$} |", self.width(column))?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule: Vec<_> = (0..self.lines[0].len())
            .map(|column| "-".repeat(self.width(column) - 1) + if column == 0 { "-" } else { ":" })
            .collect();
        f.write_str(&self.caption())?;
        let mut lines = [&self.lines[0], &rule].into_iter().chain(&self.lines[1..]);
        lines.try_for_each(|line| self.write_line(f, line))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table() -> Table {
        let mut table = Table::new("Times", ["Parser", "flat"]);
        table.push("peg", ["12.50".to_owned()]);
        table
    }

    #[test]
    fn only_the_table_under_the_title_is_replaced() {
        let page = "Sizes:\n\n| a |\n\nTimes:\n\n| old |\n| rows |\n\n| b |\n";
        let new = "| Parser |  flat |\n| ------ | ----: |\n| peg    | 12.50 |\n";
        let expected = format!("Sizes:\n\n| a |\n\nTimes:\n\n{new}\n| b |\n");
        assert_eq!(table().replace_in(page).unwrap(), expected);
    }

    #[test]
    fn a_page_without_the_title_is_an_error() {
        let error = table().replace_in("Sizes:\n\n| a |\n").unwrap_err();
        assert_eq!(error.to_string(), "the page has no table under \"Times:\"");
    }
}
