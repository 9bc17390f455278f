//! Random programs in Som. Their trees have these forms:
//!
//! ```text
//! (to NAME (FORMAL...) (LOCAL...) BODY)   (: NAME (FORMAL...) BODY)   (enum NUMBER NAME...)   BODY
//! BODY   (block BODY...)  (if E BODY [BODY])  (while E BODY)  (for NAME E E BODY)  (break)
//!        (case E (LABEL BODY)... [(else BODY)])  (= PLACE E)  E
//! E      NUMBER  NAME  "TEXT"  (index NAME E)  (OPERATOR E E)  (! E)  (array E)  (table ITEM...)
//!        (call NAME E...)
//! ```

mod generate;
mod interpret;
mod resolve;
mod text;

pub(super) use generate::program;
pub(super) use interpret::behaviour;
pub(super) use text::text;

const OPERATORS: [&str; 16] =
    ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "==", "!=", "<", "<=", ">", ">="];
