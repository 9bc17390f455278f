//! Which blocks each variable may point into, by Andersen's analysis. A block stands for all that one
//! `new` takes. A small function is analysed afresh at each call, so that two buffers stay apart.

use super::fields::is_field;
use super::tree::{Program, Tree, Variable};
use nut_vm::ncode::Op;
use nut_vm::system::HEAP;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The most nodes of a small function, with those of its callees.
const SMALL: usize = 150;
/// A record of fewer words may be a container, of which each call makes another.
const SMALLEST_RECORD: i32 = 4;
/// A constant from here up may be an address beyond the heap.
const LOWEST_ADDRESS: i32 = 0x40_0000;

/// The block of all that the program has not taken, and the node of all that its callers may hold.
const OUTSIDE: usize = 0;
/// The block of all its strings.
const STRINGS: usize = 1;

/// Two bits for each block: a pointer to its start, and one to anywhere in it.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Targets(Vec<u64>);

const STARTS: u64 = 0x5555_5555_5555_5555;

impl Targets {
    fn start_of(block: usize) -> Targets {
        let mut words = vec![0; block / 32];
        words.push(1 << (block % 32 * 2));
        Targets(words)
    }

    fn inner(&self) -> Targets {
        Targets(self.0.iter().map(|word| ((word | word >> 1) & STARTS) << 1).collect())
    }

    /// Says whether it has grown.
    fn add(&mut self, other: &Targets) -> bool {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let grows = |(own, word): (&mut u64, &u64)| std::mem::replace(own, *own | word) != *own;
        self.0.iter_mut().zip(&other.0).map(grows).filter(|&grew| grew).count() > 0
    }

    fn blocks(&self) -> Vec<usize> {
        let has = |block: &usize| self.0[block / 32] >> (block % 32 * 2) & 3 != 0;
        (0..32 * self.0.len()).filter(has).collect()
    }

    pub fn may_be_inner(&self) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| word & !STARTS != 0)
    }

    /// A variable that gets no pointer at all may hold any address.
    pub fn may_meet(&self, other: &Targets, may_be_string: bool) -> bool {
        let (mut these, those) = (self.inner().0, other.inner().0);
        let Some(first) = these.first_mut().filter(|_| !those.is_empty()) else { return true };
        *first &= !(u64::from(!may_be_string) << (2 * STRINGS + 1));
        these.iter().zip(those).any(|(a, b)| a & b != 0)
    }
}

/// How pointers get from one node to another. A field is `None` unless it is named.
#[derive(Clone, Copy)]
enum Flow {
    Copy { to: usize, from: usize },
    Offset { to: usize, from: usize },
    Load { to: usize, base: usize, field: Option<i32> },
    Store { base: usize, field: Option<i32>, from: usize },
}

/// What was stored in a block: by this name, by none, or in any way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stored {
    By(Option<i32>),
    Anyhow,
}

/// A function, as one call or all of them see it.
pub struct Instance {
    pub function: i32,
    /// The node of its value. That of each local follows, by its number.
    node: usize,
    /// By the cell of the call.
    pub callees: HashMap<usize, usize>,
}

#[derive(Default)]
pub struct Pointers {
    pub instances: Vec<Instance>,
    nodes: Vec<Targets>,
    globals: HashMap<i32, usize>,
}

struct Builder<'a> {
    program: &'a Program,
    found: Pointers,
    flows: Vec<Flow>,
    sizes: BTreeMap<i32, usize>,
    shared: HashMap<i32, usize>,
    /// By the cell of the `new`, and for a container its instance.
    blocks: HashMap<(usize, Option<usize>), usize>,
}

impl Pointers {
    /// Others may call the `entries`.
    pub fn new(program: &Program, entries: &BTreeSet<i32>) -> Pointers {
        let (found, flows, sizes, shared, blocks) = Default::default();
        let mut builder = Builder { program, found, flows, sizes, shared, blocks };
        builder.node(Targets::start_of(OUTSIDE).inner());
        builder.flows.push(Flow::Store { base: OUTSIDE, field: None, from: OUTSIDE });
        for (&number, function) in program.iter().filter(|it| entries.contains(it.0)) {
            let instance = builder.instance_of(number);
            builder.bind(instance, &vec![Some(OUTSIDE); function.arity as usize]);
            let from = builder.found.instances[instance].node;
            builder.flows.push(Flow::Copy { to: OUTSIDE, from });
        }
        builder.found.solve(&builder.flows);
        builder.found
    }

    pub fn all(&self) -> &[Targets] {
        &self.nodes
    }

    pub fn targets(&self, instance: usize, variable: Variable) -> &Targets {
        &self.nodes[match variable {
            Variable::Global(number) => self.globals[&number],
            Variable::Local(number) => self.instances[instance].node + number as usize,
            Variable::Argument(_) => unreachable!("no tree names one"),
        }]
    }

    fn solve(&mut self, flows: &[Flow]) {
        let (nodes, mut heap) = (&mut self.nodes, HashMap::<(usize, Stored), Targets>::new());
        let mut follow = |flow: Flow| {
            let (to, targets) = match flow {
                Flow::Copy { to, from } => (to, nodes[from].clone()),
                Flow::Offset { to, from } => (to, nodes[from].inner()),
                Flow::Load { to, base, field } => {
                    let (named, mut all) = ([field, None].map(Stored::By), Targets::default());
                    let ways = if field.is_some() { &named[..] } else { &[Stored::Anyhow] };
                    for block in nodes[base].blocks() {
                        let held = ways.iter().filter_map(|&way| heap.get(&(block, way)));
                        held.for_each(|held| _ = all.add(held));
                    }
                    (to, all)
                }
                Flow::Store { base, field, from } => {
                    let ways = |block| [(block, Stored::By(field)), (block, Stored::Anyhow)];
                    let places = nodes[base].blocks().into_iter().flat_map(ways);
                    return places
                        .filter(|&it| heap.entry(it).or_default().add(&nodes[from]))
                        .count()
                        > 0;
                }
            };
            nodes[to].add(&targets)
        };
        while flows.iter().filter(|&&flow| follow(flow)).count() > 0 {}
    }
}

impl Builder<'_> {
    fn node(&mut self, targets: Targets) -> usize {
        self.found.nodes.push(targets);
        self.found.nodes.len() - 1
    }

    /// A function that leads back to itself is not small.
    fn size(&mut self, number: i32) -> usize {
        if !self.sizes.contains_key(&number) {
            self.sizes.insert(number, SMALL + 1);
            let (program, mut size) = (self.program, 0);
            let mut add = |tree: &Tree, _| size += 1 + tree.callee().map_or(0, |it| self.size(it));
            program[&number].body.walk(true, &mut add);
            self.sizes.insert(number, size.min(SMALL + 1));
        }
        self.sizes[&number]
    }

    fn instance_of(&mut self, number: i32) -> usize {
        if let Some(&instance) = self.shared.get(&number) {
            return instance;
        }
        let (function, instance) = (&self.program[&number], self.found.instances.len());
        if self.size(number) > SMALL {
            self.shared.insert(number, instance);
        }
        let node = self.found.nodes.len();
        self.found.nodes.resize(node + 1 + function.frame as usize, Targets::default());
        self.found.instances.push(Instance { function: number, node, callees: HashMap::new() });
        let value = self.value_of(&function.body, instance);
        self.flows.extend(value.map(|from| Flow::Copy { to: node, from }));
        instance
    }

    fn bind(&mut self, instance: usize, arguments: &[Option<usize>]) {
        let Instance { function, node, .. } = self.found.instances[instance];
        let formals = (node..=node + self.program[&function].frame as usize).rev();
        let copy = |(to, from): (usize, &Option<usize>)| Some(Flow::Copy { to, from: (*from)? });
        self.flows.extend(formals.zip(arguments).filter_map(copy));
    }

    fn variable(&mut self, tree: &Tree, instance: usize) -> usize {
        if let Variable::Local(number) = tree.variable() {
            return self.found.instances[instance].node + number as usize;
        }
        let Pointers { globals, nodes, .. } = &mut self.found;
        *globals.entry(tree.argument).or_insert_with(|| {
            nodes.push(Targets::default());
            nodes.len() - 1
        })
    }

    fn block(&mut self, new: &Tree, instance: usize) -> usize {
        let mut is_record = false;
        new.walk(true, &mut |tree, _| {
            is_record |=
                tree.constant().is_some_and(|it| is_field(it) && it & 255 >= SMALLEST_RECORD)
        });
        let fresh = STRINGS + 1 + self.blocks.len();
        *self.blocks.entry((new.cell, (!is_record).then_some(instance))).or_insert(fresh)
    }

    /// The node of the value of `tree`, unless that is no pointer.
    fn value_of(&mut self, tree: &Tree, instance: usize) -> Option<usize> {
        let operands = Vec::from_iter(tree.operands.iter().map(|it| self.value_of(it, instance)));
        let last = operands.last().copied().flatten();
        let first = tree.operands.first().and_then(Tree::constant);
        let field = first.filter(|&offset| is_field(offset));
        let (sources, flow): (_, fn(usize, usize) -> Flow) = match tree.op {
            Op::Lit => return (tree.argument >= LOWEST_ADDRESS).then_some(OUTSIDE),
            Op::Str => return Some(self.node(Targets::start_of(STRINGS))),
            Op::Sys if tree.argument == HEAP => return Some(OUTSIDE),
            Op::New if first == Some(0) => return Some(OUTSIDE),
            Op::New => {
                let block = self.block(tree, instance);
                return Some(self.node(Targets::start_of(block)));
            }
            Op::Get | Op::Ld => return Some(self.variable(tree, instance)),
            Op::Put | Op::St => {
                let to = self.variable(tree, instance);
                self.flows.extend(last.map(|from| Flow::Copy { to, from }));
                return last;
            }
            Op::Ldx | Op::Ldy => {
                let (base, to) = (self.variable(tree, instance), self.node(Targets::default()));
                self.flows.push(Flow::Load { to, base, field });
                return Some(to);
            }
            Op::Stx | Op::Sty => {
                let base = self.variable(tree, instance);
                self.flows.extend(last.map(|from| Flow::Store { base, field, from }));
                return last;
            }
            Op::Call => {
                let callee = self.instance_of(tree.argument);
                self.found.instances[instance].callees.insert(tree.cell, callee);
                self.bind(callee, &operands);
                return Some(self.found.instances[callee].node);
            }
            Op::Do | Op::While | Op::Sys => return last,
            Op::If => (&operands[1..], |to, from| Flow::Copy { to, from }),
            Op::Add if operands[0].is_some() => {
                (&operands[..1], |to, from| Flow::Offset { to, from })
            }
            Op::Sub => (&operands[..1], |to, from| Flow::Offset { to, from }),
            Op::Add | Op::Band | Op::Bor | Op::Bxor => {
                (&operands[..], |to, from| Flow::Offset { to, from })
            }
            _ => return None,
        };
        let to = self.node(Targets::default());
        self.flows.extend(sources.iter().flatten().map(|&from| flow(to, from)));
        Some(to)
    }
}
