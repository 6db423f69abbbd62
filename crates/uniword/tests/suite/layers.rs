//! Imports run one way, as docs/code.md says.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree, Visibility};

/// Each folder of the library may use those on later lines.
const LAYERS: [&[&str]; 14] = [
    &["coverage", "barcodes"],
    &["sample", "language"],
    &["class"],
    &["universal", "word"],
    &["regular"],
    &["verify"],
    &["rules"],
    &["patterns"],
    &["automata", "family"],
    &["letters"],
    &["numbers"],
    &["job"],
    &["error"],
    &["sizes"],
];

/// A module or an item, by its names from the root of its crate.
type Names = Vec<String>;

/// What the files of a crate import and define, outside their tests.
#[derive(Default)]
struct Sources {
    imports: BTreeMap<Names, Vec<Names>>,
    /// What each name that a module passes on stands for.
    exports: BTreeMap<Names, Names>,
}

/// `a::{b, c::d}` as `a::b` and `a::c::d`.
fn paths(tree: &UseTree) -> Vec<Names> {
    match tree {
        UseTree::Path(path) => {
            paths(&path.tree).into_iter().map(|rest| [vec![path.ident.to_string()], rest].concat()).collect()
        }
        UseTree::Group(group) => group.items.iter().flat_map(paths).collect(),
        UseTree::Name(name) if name.ident != "self" => vec![vec![name.ident.to_string()]],
        UseTree::Rename(name) => vec![vec![name.ident.to_string()]],
        UseTree::Name(_) | UseTree::Glob(_) => vec![vec![]],
    }
}

/// A path in `module`, from the root of the crate.
fn from_root(module: &[String], path: &[String]) -> Names {
    match path[0].as_str() {
        "crate" => path[1..].to_vec(),
        "super" if path.len() > 1 => from_root(&module[..module.len() - 1], &path[1..]),
        _ => [module, path].concat(),
    }
}

impl Sources {
    fn of(name: &str) -> Self {
        let mut sources = Self::default();
        sources.read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"), &[]);
        sources
    }

    fn read_folder(&mut self, folder: &Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let inner = [module, &[name.to_owned()]].concat();
            if path.is_dir() {
                self.read_folder(&path, &inner);
            } else if ["mod", "lib"].contains(&name) {
                self.read_file(&path, module);
            } else if !name.ends_with("tests") {
                self.read_file(&path, &inner);
            }
        }
    }

    fn read_file(&mut self, path: &Path, module: &[String]) {
        let mut imports = Vec::new();
        for item in syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items {
            match item {
                Item::Use(import) if import.attrs.iter().any(|attribute| attribute.path().is_ident("cfg")) => {}
                Item::Use(import) => {
                    for path in paths(&import.tree) {
                        let target = from_root(module, &path);
                        if !matches!(import.vis, Visibility::Inherited) {
                            self.exports.insert([module, &path[path.len() - 1..]].concat(), target.clone());
                        }
                        imports.push(target);
                    }
                }
                _ => {}
            }
        }
        self.imports.insert(module.to_vec(), imports);
    }

    /// The module that defines what `path` names.
    fn home<'a>(&'a self, mut path: &'a Names) -> &'a [String] {
        while let Some(target) = self.exports.get(path)
            && target != path
        {
            path = target;
        }
        (0..=path.len()).rev().map(|end| &path[..end]).find(|module| self.imports.contains_key(*module)).unwrap_or(&[])
    }

    /// Each module, with another one that it imports from.
    fn edges(&self) -> BTreeSet<(&[String], &[String])> {
        let mut edges = BTreeSet::new();
        for (module, paths) in &self.imports {
            edges.extend(paths.iter().map(|path| (&module[..], self.home(path))).filter(|(from, to)| from != to));
        }
        edges
    }
}

#[test]
fn no_files_import_each_other() {
    for name in ["uniword", "uniword-cli", "uniword-input", "uniword-py"] {
        let sources = Sources::of(name);
        let mut edges = sources.edges();
        assert!(edges.len() > sources.imports.len(), "{name}");

        // An edge is on no cycle if it leads to a module that imports nothing, or from one that nothing imports.
        loop {
            let importers: BTreeSet<_> = edges.iter().map(|&(from, _)| from).collect();
            let imported: BTreeSet<_> = edges.iter().map(|&(_, to)| to).collect();
            let before = edges.len();
            edges.retain(|(from, to)| imported.contains(from) && importers.contains(to));
            if edges.len() == before {
                break;
            }
        }
        assert_eq!(edges, BTreeSet::new(), "{name}");
    }
}

#[test]
fn a_folder_uses_only_those_below_it() {
    let depth = |folder: &str| LAYERS.iter().position(|layer| layer.contains(&folder)).expect(folder);
    let sources = Sources::of("uniword");
    for edge in sources.edges() {
        if let ([from, ..], [to, ..]) = edge
            && from != to
        {
            assert!(depth(from) < depth(to), "{edge:?}");
        }
    }
}

#[test]
fn nothing_is_imported_through_the_root() {
    for (module, paths) in Sources::of("uniword").imports {
        for path in paths {
            let is_in_folder = LAYERS.iter().any(|layer| layer.contains(&path[0].as_str()));
            assert!(module.is_empty() || is_in_folder, "{module:?} imports {path:?}");
        }
    }
}
