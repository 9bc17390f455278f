//! What the page offers a student to start from.

pub struct Example {
    /// It starts with the language. Edits are stored under it, so it must not change.
    pub name: &'static str,
    pub text: &'static str,
    pub input: &'static str,
    pub library: bool,
}

const fn plain(name: &'static str, text: &'static str) -> Example {
    Example { name, text, input: "", library: false }
}

const fn with_library(name: &'static str, text: &'static str) -> Example {
    Example { library: true, ..plain(name, text) }
}

pub const EXAMPLES: [Example; 9] = [
    plain("Nut: Fibonacci", include_str!("../examples/fib.nut")),
    with_library("Nut: Mandelbrot", include_str!("../examples/mandelbrot.nut")),
    Example {
        input: "Great oaks\nfrom little acorns grow.\n",
        ..with_library("Nut: count words", include_str!("../examples/words.nut"))
    },
    with_library("Nut: find the fault", include_str!("../examples/fault.nut")),
    with_library("Nut: your own", include_str!("../examples/blank.nut")),
    plain("Som: primes", include_str!("../examples/primes.som")),
    plain("Som: eight queens", include_str!("../examples/queens.som")),
    Example {
        input: "Uryyb sebz Fbz!",
        ..plain("Som: secret letters", include_str!("../examples/caesar.som"))
    },
    plain("Som: your own", include_str!("../examples/blank.som")),
];

/// An edit that changes how the compiler translates itself: a file, its old text, and the new.
pub const EDIT: (&str, &str, &str) = (
    "compiler/translate.nut",
    "(node-next operand))))\n  (make-list heads))",
    "(node-next operand))))
  ; The heads stand last to first. Leave out the 0 of (if c a 0).
  (if (and (= operator (make-atom N-IF 0))
           (and (= (list-length heads) 4)
                (= (list-first heads) (make-literal 0))))
    (set heads (list-rest heads)))
  (make-list heads))",
);
