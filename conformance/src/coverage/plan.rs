//! The points of `nut-src/`: each block by its place in the source, whichever programs it is part of.

use super::probe::Probed;
use super::sites::{Site, Sites, Way, atom_cell};
use super::tools::{has_main, needs};
use crate::Stage;
use nut_chain::{DebugInfo, File, Host, Language, Object, Result, Source, Toolchain};
use nut_vm::NObject;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// A file of the plan, by its number, and a line in it.
pub type Line = (usize, u32);

/// A block, by its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub line: Line,
    pub column: u32,
    /// Tells apart the tests of a macro, which all lie at its call.
    pub ordinal: u32,
    pub is_in_macro: bool,
    pub way: Way,
}

/// An object, and the point of each of its blocks that has one.
pub struct Charted {
    pub object: NObject,
    blocks: Vec<(Site, usize)>,
}

impl Charted {
    pub fn has(&self, wanted: &[bool]) -> bool {
        self.blocks.iter().any(|&(_, point)| wanted[point])
    }

    /// The object with a probe at each point that is `wanted`.
    pub fn probed(&self, wanted: &[bool]) -> Probed {
        Probed::new(&self.object, self.blocks.iter().copied().filter(|&(_, point)| wanted[point]))
    }
}

/// The points of some files.
#[derive(Default)]
pub struct Plan {
    /// Each with its path in `nut-src/`.
    pub files: Vec<(String, File)>,
    pub points: Vec<Point>,
    /// The point that each lies in.
    pub parents: Vec<Option<usize>>,
    /// The points whose code is on each line.
    pub lines: BTreeMap<Line, BTreeSet<usize>>,
    /// The programs that hold the files, by their names in `programs.txt`.
    pub tools: BTreeMap<String, Charted>,
    numbers: HashMap<Point, usize>,
}

/// An object, the source that knows its places, and its blocks.
struct Compiled(NObject, Source, Sites);

impl Plan {
    /// The plan of the files whose paths `is_wanted` accepts.
    pub fn new(toolchain: &Toolchain, is_wanted: &dyn Fn(&str) -> bool) -> Result<Plan> {
        let sources = toolchain.sources();
        let files = sources.files().iter().filter(|(path, _)| is_wanted(path));
        let files = files.map(|(path, file)| (path.clone(), file.clone())).collect();
        let mut plan = Plan { files, ..Plan::default() };
        let mut holders = Vec::new();
        for (name, paths) in sources.programs()? {
            if paths.iter().any(|path| is_wanted(path)) {
                holders.push((name, sources.program(name)?));
            }
        }
        holders.retain(|(_, source)| has_main(source));
        let is_needed = |name| Stage::all().into_iter().any(|stage| needs(stage).contains(name));
        let compiled = crate::parallel::map(holders, |(name, source)| {
            let tool = match toolchain.tool(name, None) {
                Ok(tool) => tool,
                // An entry with a `main` may still be only the start of others.
                Err(_) if !is_needed(name) => return Ok(None),
                Err(error) => return Err(error),
            };
            let Object::N(object) = &*tool else { return Ok(None) };
            let whole = toolchain.with_prelude(&source, Default::default())?;
            // A released Som tool is built by the small compiler, which tells no places.
            let wanted = (whole.language() == Language::Nut).then_some(object);
            Ok(compile(toolchain, whole, wanted).map(|compiled| (name, compiled)))
        });
        for (name, compiled) in compiled.into_iter().collect::<Result<Vec<_>>>()?.iter().flatten() {
            plan.add(compiled);
            plan.tools.insert(name.to_string(), plan.charted(compiled));
        }
        Ok(plan)
    }

    /// The file that `file` is, if it is one of the plan's.
    pub fn number_of(&self, file: &File) -> Option<usize> {
        self.files.iter().position(|(_, own)| own.name == file.name && own.text == file.text)
    }

    /// A program that has some of the plan's files as its prelude.
    pub fn chart(&self, toolchain: &Toolchain, source: Source) -> Option<Charted> {
        Some(self.charted(&compile(toolchain, source, None)?))
    }

    fn charted(&self, compiled: &Compiled) -> Charted {
        let Compiled(object, _, sites) = compiled;
        let points = points(compiled, &self.places(compiled));
        let blocks = sites.sites.iter().zip(points);
        let blocks = blocks.filter_map(|(&site, point)| Some((site, *self.numbers.get(&point?)?)));
        Charted { object: object.clone(), blocks: blocks.collect() }
    }

    fn add(&mut self, compiled: &Compiled) {
        let (places, sites) = (self.places(compiled), &compiled.2);
        let mut numbers = Vec::new();
        for (site, point) in sites.sites.iter().zip(points(compiled, &places)) {
            let parent = site.parent.and_then(|parent| numbers[parent]);
            numbers.push(point.map(|point| {
                *self.numbers.entry(point).or_insert_with(|| {
                    self.points.push(point);
                    self.parents.push(parent);
                    self.points.len() - 1
                })
            }));
        }
        let mut last = None;
        for (place, site) in places.iter().zip(&sites.of_cell) {
            let this = place.map(|place| place.0).zip(site.and_then(|site| numbers[site]));
            if let Some((line, point)) = this.filter(|_| this != last) {
                self.lines.entry(line).or_default().insert(point);
            }
            last = this;
        }
    }

    /// The line and column of each cell, by half its address.
    fn places(&self, Compiled(object, source, _): &Compiled) -> Vec<Option<(Line, u32)>> {
        let info = DebugInfo::gather(Some(source), Some(object), None);
        let mut last: Option<(&File, Option<usize>)> = None;
        let place = |cell| {
            let place = info.place_of_cell(cell).filter(|_| cell > 0)?;
            last = last.filter(|last| std::ptr::eq(last.0, place.file));
            let file = last.get_or_insert_with(|| (place.file, self.number_of(place.file))).1?;
            Some(((file, place.line), place.column))
        };
        (0..object.code.len() as u32).step_by(2).map(place).collect()
    }

    /// `point`, and the points around it.
    pub fn outward(&self, point: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(point), |&point| self.parents[point])
    }
}

fn points(
    Compiled(object, _, sites): &Compiled,
    places: &[Option<(Line, u32)>],
) -> Vec<Option<Point>> {
    let mut seen = HashMap::new();
    let point = |site: &Site| {
        let (form, test) =
            (places[site.form / 2], places[atom_cell(&object.code, site.holder) / 2]);
        // A reader knows `(!= a b)` by its value, and not by the test inside it.
        let (place, way, is_in_macro) = match site.way {
            Way::Called => (form, Way::Called, false),
            Way::True if site.negates => (form, Way::False, false),
            Way::False if site.negates => (form, Way::True, false),
            way => (test, way, form == test),
        };
        let (line, column) = place?;
        let count = seen.entry((line, column, way)).or_insert(0);
        *count += 1;
        Some(Point { line, column, ordinal: *count - 1, is_in_macro, way })
    };
    sites.sites.iter().map(point).collect()
}

/// `source` compiled, to `wanted` if that is given. The seed is the quicker, where it will do.
fn compile(toolchain: &Toolchain, source: Source, wanted: Option<&NObject>) -> Option<Compiled> {
    let objects = [None, Some(Host::default())].into_iter();
    let object = objects
        .filter_map(|host| Some(toolchain.compile(&source, host).ok()?.object))
        .find(|object| wanted.is_none_or(|wanted| wanted == object))?;
    let sites = Sites::of(&object);
    Some(Compiled(object, source, sites))
}
