//! The cycle counts that the book publishes in its Tables 6.3 and 7.2.

/// One of the book's eight tasks.
#[derive(Clone, Copy, Debug)]
pub struct Task {
    /// The name of our program for it, among the corpus's benchmarks.
    pub case: &'static str,
    /// What it does.
    pub title: &'static str,
    /// The book's cycles on Sx.
    pub sx: u64,
    /// The book's cycles on Sx2.
    pub sx2: u64,
}

/// The tasks, in the book's order.
pub const TASKS: [Task; 8] = [
    Task { case: "bubble", title: "bubble sort of 20 descending numbers", sx: 44_214, sx2: 32_090 },
    Task { case: "quick", title: "quicksort of the same", sx: 13_539, sx2: 9_551 },
    Task { case: "hanoi", title: "towers of Hanoi, 6 disks", sx: 10_092, sx2: 7_544 },
    Task { case: "matmul", title: "4×4 matrix product", sx: 12_880, sx2: 9_348 },
    Task { case: "perm", title: "all permutations of 4", sx: 20_932, sx2: 14_663 },
    Task { case: "queen", title: "all solutions of 8 queens", sx: 2_576_210, sx2: 1_717_782 },
    Task { case: "sieve", title: "sieve of primes below 1000", sx: 124_338, sx2: 75_204 },
    Task { case: "aes", title: "one AES-128 block", sx: 131_560, sx2: 90_498 },
];
