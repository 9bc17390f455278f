//! What the seed knows beyond the object. The corpus tests the objects themselves.

use nutc::Position;

#[test]
fn cells_lie_at_their_source_and_a_macros_at_its_call() {
    let source = "(defm next (a) () (+ a 1))\n(def main () (x y)\n  (next y))";
    let compiled = nutc::compile(source).unwrap();
    let at = |line, column| Position { line, column };
    // lit.1, get.1, add, the pointer to that list, fun
    assert_eq!(compiled.positions[1..], [at(3, 3), at(3, 9), at(3, 3), at(3, 3), at(2, 1)]);
    assert_eq!(compiled.locals[&10], ["x", "y"]);
}
