//! The value of a field, for those who look at a processor between its cycles.

use super::expression::Expression;
use super::{Description, Kind};

impl Description {
    /// The value of `node`, given those of the registers and wires by their index.
    pub(crate) fn value(&self, node: usize, state: &[i32]) -> i32 {
        self.evaluate_node(node, &|node| state[node], &mut Vec::new())
    }

    /// The value of `node` when IR holds `word` and every other register 0.
    pub(crate) fn field_of(&self, node: usize, word: i32) -> i32 {
        let ir = self.required("IR");
        self.evaluate_node(node, &|node| if node == ir { word } else { 0 }, &mut Vec::new())
    }

    /// The opcode of the instruction `word`.
    pub fn opcode_of(&self, word: i32) -> usize {
        self.field_of(self.required("opcode"), word) as u32 as usize
    }

    /// `known` spares a field that many others read from being worked out again for each.
    fn evaluate_node(&self, node: usize, state: State, known: &mut Vec<(usize, i32)>) -> i32 {
        let declared = &self.nodes[node];
        let Some(expression) = declared.value.as_ref().filter(|_| declared.kind == Kind::Field)
        else {
            return state(node);
        };
        if let Some(&(_, value)) = known.iter().find(|(field, _)| *field == node) {
            return value;
        }
        let value = self.evaluate(expression, state, known);
        known.push((node, value));
        value
    }

    fn evaluate(
        &self,
        expression: &Expression,
        state: State,
        known: &mut Vec<(usize, i32)>,
    ) -> i32 {
        let mut value = |expression| self.evaluate(expression, state, known);
        match *expression {
            Expression::Number(number) => number,
            Expression::Node(node) => self.evaluate_node(node, state, known),
            Expression::Element(file, ref index) => {
                let file = &self.files[file];
                let index = value(index).wrapping_sub(file.first) as usize;
                file.nodes.clone().nth(index).map_or(0, state)
            }
            Expression::Bits { node, high, low, is_signed } => {
                let (top, shift) =
                    (self.evaluate_node(node, state, known) << (31 - high), 31 - high + low);
                if is_signed { top >> shift } else { (top as u32 >> shift) as i32 }
            }
            // A field neither divides nor operates.
            Expression::Binary(operator, ref a, ref b) => {
                operator.apply(value(a), value(b)).unwrap_or(0)
            }
            Expression::Choice(ref three) => {
                let arm = if value(&three[0]) != 0 { 1 } else { 2 };
                value(&three[arm])
            }
            Expression::Operation => 0,
        }
    }
}

type State<'a> = &'a dyn Fn(usize) -> i32;
