//! Which files and folders of this crate use which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

use crate::code::{is_punct, is_word, starts_with};

/// What each member of a folder uses of the others. Its `mod.rs` is a member too.
type Graph = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

fn imports() -> (PathBuf, Graph) {
    let (root, mut graph) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Graph::new());
    visit(&root, &root, &mut graph);
    (root, graph)
}

/// Any may also use the plain tools for tokens and messages.
#[test]
fn each_stage_reads_only_the_data_before_it() {
    let tools = ["code", "errors", "rust", "attributes"];
    let allowed: [(&str, &[&str]); 13] = [
        ("parse", &["ast"]),
        ("resolve", &["ast", "parse", "model"]),
        ("plan", &["model", "graph"]),
        ("graph", &["terms"]),
        ("flow", &["graph"]),
        ("warnings", &["graph", "flow"]),
        ("guide", &["graph", "flow"]),
        ("table", &["graph", "flow", "names", "spelt"]),
        ("describe", &["graph", "table"]),
        ("ir", &["graph", "guide"]),
        ("lower", &["graph", "guide", "ir"]),
        ("passes", &["ir", "names"]),
        ("emit", &["graph", "flow", "guide", "warnings", "ir", "table", "names", "spelt"]),
    ];
    let (root, graph) = imports();
    for (stage, allowed) in allowed {
        let is_allowed =
            |used: &&PathBuf| allowed.iter().chain(&tools).any(|it| used.ends_with(it));
        let others: Vec<_> = graph[&root.join(stage)].iter().filter(|it| !is_allowed(it)).collect();
        assert!(others.is_empty(), "{stage} uses {others:?}");
    }
}

#[test]
fn imports_form_no_circle() {
    let (root, mut graph) = imports();
    // The graph is one structure, whose parts name each other.
    graph.retain(|member, _| member.parent() != Some(&root.join("graph")));
    assert!(graph[&root.join("resolve")].contains(&root.join("model")));
    assert!(graph[&root.join("parse/block")].contains(&root.join("parse/rule")));
    loop {
        let before = graph.clone();
        let is_used = |member: &PathBuf| before.values().any(|uses| uses.contains(member));
        graph.retain(|member, uses| {
            is_used(member) && uses.iter().any(|it| before.contains_key(it))
        });
        if graph == before {
            break;
        }
    }
    assert!(graph.is_empty(), "{:#?}", graph.keys());
}

fn visit(root: &Path, folder: &Path, graph: &mut Graph) {
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if file.is_dir() && !file.ends_with("tests") {
            visit(root, &file, graph);
        } else if file.is_file() && !file.ends_with("lib.rs") {
            let from = file.with_extension("");
            let module = if from.ends_with("mod") { folder } else { &from };
            let mut used = Vec::new();
            paths(fs::read_to_string(&file).unwrap().parse().unwrap(), root, module, &mut used);
            for to in used {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                let [from, to] =
                    [&from, &to].map(|it| it.iter().take(shared + 1).collect::<PathBuf>());
                graph.entry(from.clone()).or_default().extend((from != to).then_some(to));
            }
        }
    }
}

/// Adds the modules that the tokens declare, or name through `crate` or `super`.
fn paths(tokens: TokenStream, root: &Path, module: &Path, used: &mut Vec<PathBuf>) {
    let trees = Vec::from_iter(tokens);
    for (index, tree) in trees.iter().enumerate() {
        let rest = &trees[index + 1..];
        match tree {
            TokenTree::Group(group) => paths(group.stream(), root, module, used),
            _ if is_word(tree, "mod") => follow(module, rest, used),
            _ if !starts_with(rest, "::") => {}
            _ if is_word(tree, "crate") => follow(root, &rest[2..], used),
            _ if is_word(tree, "super") => follow(module.parent().unwrap(), &rest[2..], used),
            _ => {}
        }
    }
}

fn follow(folder: &Path, path: &[TokenTree], used: &mut Vec<PathBuf>) {
    if let [TokenTree::Group(list), ..] = path {
        let trees = Vec::from_iter(list.stream());
        trees.split(|it| is_punct(it, ',')).for_each(|it| follow(folder, it, used));
    } else if let [first, ..] = path {
        let member = folder.join(first.to_string());
        let exists = member.is_dir() || member.with_extension("rs").is_file();
        used.push(if exists { member } else { folder.join("mod") });
    }
}
