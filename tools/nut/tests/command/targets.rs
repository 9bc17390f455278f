//! The commands serve every target in the list.

use crate::folder::Folder;
use nut_chain::{Target, instruction_sets, targets};
use serde_json::Value;

const DIVIDES: &str =
    "(def share (a b) ()\n  (/ a b))\n(def main () () (sys 1 (share 84 2)) (share 1 (sys 1 0)))";

#[test]
fn each_machine_runs_a_source_and_tells_its_cost() {
    let folder = Folder::with(DIVIDES);
    for target in targets() {
        let (status, output, error) =
            folder.nut(&format!("run a.nut --on {target} --stats-json s"));
        assert_eq!((status, &*output), (3, "420"), "{target}: {error}");
        assert!(error.starts_with("fault: division by zero in share\n"), "{target}: {error}");
        let stats: Value = folder.read("s").parse().unwrap();
        assert!(stats["instructions"].as_u64() > Some(5), "{target}");
        assert_eq!(stats["cycles"].is_u64(), target.has_cycles, "{target}");
    }
}

#[test]
fn each_set_is_written_listed_and_run_from_its_file_with_its_lines() {
    let folder = Folder::with(DIVIDES);
    for set in instruction_sets() {
        let name = set.name();
        assert_eq!(folder.nut(&format!("gen -g a.nut --target {name} -o file")).0, 0, "{name}");
        let listing = folder.nut("list file").1;
        assert!(listing.contains("share"), "{name}: {listing}");
        assert_eq!(folder.nut(&format!("list a.nut --target {name}")).1, listing, "{name}");
        let (status, output, error) = folder.nut("run file");
        assert_eq!((status, &*output), (3, "420"), "{name}: {error}");
        let prints_faults = Target::for_set(set).unwrap().prints_faults;
        assert!(prints_faults || error.contains("in share at a.nut:2:3"), "{name}: {error}");
    }
}

#[test]
fn assembly_text_runs_and_assembles_to_the_object_that_it_came_from() {
    let folder = Folder::with(DIVIDES);
    for name in ["slim", "s2", "scode"] {
        folder.write("text", &folder.nut(&format!("list --assembly --target {name} a.nut")).1);
        assert_eq!(folder.nut("run text").1, "420", "{name}");
    }
    assert_eq!(folder.nut("gen text"), folder.nut("gen a.nut"));
    folder.assert_refuses("list --assembly --target ucode a.nut", 2, "no assembly text");
}
