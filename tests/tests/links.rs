//! Every link of the project's pages leads somewhere, and those of the manual do so in rustdoc too.
//! `pratt-runtime/src/manual.rs` says how one source serves both.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|end| end == "md")
}

/// The pages that rustdoc shows.
fn manual() -> impl Iterator<Item = PathBuf> {
    files_in("pratt-runtime/manual").chain(files_in("pratt-runtime")).filter(|path| is_page(path))
}

struct Link {
    /// Empty if the target stands in the text.
    label: String,
    /// `None` if nothing defines the label.
    target: Option<String>,
}

fn links(text: &str) -> Vec<Link> {
    let keep_broken = |_: BrokenLink| Some(("".into(), "".into()));
    let events =
        Parser::new_with_broken_link_callback(text, Options::ENABLE_TABLES, Some(keep_broken));
    let link = |event| match event {
        Event::Start(
            Tag::Link { link_type, dest_url, id, .. } | Tag::Image { link_type, dest_url, id, .. },
        ) => {
            let is_broken = matches!(
                link_type,
                LinkType::ReferenceUnknown | LinkType::CollapsedUnknown | LinkType::ShortcutUnknown
            );
            Some(Link { label: id.to_string(), target: (!is_broken).then(|| dest_url.to_string()) })
        }
        _ => None,
    };
    events.filter_map(link).collect()
}

/// The anchor of each heading. Rustdoc and the common viewers of repositories agree on these.
fn anchors(text: &str) -> Vec<String> {
    let (mut anchors, mut words) = (Vec::new(), String::new());
    for event in Parser::new(text) {
        match event {
            Event::Start(Tag::Heading { .. }) => words.clear(),
            Event::Text(text) | Event::Code(text) => words += &text,
            Event::End(TagEnd::Heading(_)) => {
                let mut anchor = words.to_lowercase().replace(' ', "-");
                anchor.retain(|it| it.is_alphanumeric() || "-_".contains(it));
                anchors.push(anchor);
            }
            _ => {}
        }
    }
    anchors
}

fn exists(page: &Path, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let file = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    file.exists() && (anchor.is_empty() || anchors(&read(&file)).iter().any(|it| it == anchor))
}

/// What rustdoc calls a page of the manual: `rules.md#lists` is `crate::_manual::rules#lists`.
fn in_rustdoc(target: &str) -> Option<String> {
    let (page, anchor) = target.trim_start_matches("manual/").split_once(".md")?;
    let module = format!("crate::_manual::{}", page.replace('-', "_"));
    Some(format!("{}{anchor}", module.trim_end_matches("::README")))
}

#[test]
fn links_work_in_the_repository() {
    let examples = files_in("examples").map(|example| example.join("README.md"));
    let others = files_in("").chain(files_in("docs")).chain(examples).filter(|path| is_page(path));
    let mut faults = Vec::new();
    for page in manual().chain(others) {
        for Link { label, target } in links(&read(&page)) {
            let fault = match target {
                Some(target) if target.starts_with("https://") || exists(&page, &target) => {
                    continue;
                }
                Some(target) => format!("there is no {target}"),
                None => format!("the page does not define [{label}]"),
            };
            faults.push(format!("{}: {fault}", page.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// That a path of the crate exists is left to `cargo doc`.
#[test]
fn links_of_the_manual_lead_to_the_same_place_in_rustdoc() {
    let shared = read(&root().join("pratt-runtime/src/links.md"));
    let shared = Parser::new(&shared);
    let mut faults = Vec::new();
    for page in manual() {
        for Link { label, target } in links(&read(&page)) {
            let target = target.unwrap_or_default();
            let defined = shared.reference_definitions().get(&label).map(|it| &*it.dest);
            let fault = match in_rustdoc(&target) {
                _ if target.starts_with('#') || target.starts_with("https://") => continue,
                _ if label.is_empty() => format!("link to {target} by a label"),
                Some(path) if defined != Some(&path) => format!("links.md needs [{label}]: {path}"),
                None if defined.is_none() => format!("links.md needs [{label}]"),
                _ => continue,
            };
            faults.push(format!("{}: {fault}", page.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_page_is_in_rustdoc_and_in_the_contents() {
    let modules = read(&root().join("pratt-runtime/src/manual.rs"));
    let contents = links(&read(&root().join("pratt-runtime/manual/README.md")));
    for page in files_in("pratt-runtime/manual").filter(|path| is_page(path)) {
        let file = page.file_name().unwrap().to_str().unwrap();
        if file != "README.md" {
            assert!(modules.contains(&format!("\"{file}\"")), "manual.rs lacks {file}");
            let is_listed = contents.iter().any(|link| link.target.as_deref() == Some(file));
            assert!(is_listed, "the manual's README.md lacks {file}");
        }
    }
}
