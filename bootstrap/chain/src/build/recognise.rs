//! Tells an N-object or an S-object from a source.

use crate::text;

/// The text of the object in `bytes`, if they are meant as one.
pub(super) fn object_text(bytes: &[u8]) -> Option<String> {
    // Only a listing needs more than its start to be recognised.
    let start = text::plain(&bytes[..bytes.len().min(1 << 16)]);
    let is_object = starts_object(&start) || start.lines().any(is_listing);
    is_object.then(|| without_listing(&text::plain(bytes)))
}

/// An object starts with numbers. So does a source with line numbers, but it soon has a parenthesis.
fn starts_object(text: &str) -> bool {
    let mut fields = text.split_whitespace().take(7).peekable();
    fields.peek().is_some_and(|first| first.parse::<i64>().is_ok())
        && !fields.any(|field| field.contains(['(', ';']))
}

fn is_listing(line: &str) -> bool {
    let mut fields = line.split_whitespace().take(2);
    !line.contains([';', '"'])
        && fields.any(|field| {
            let header = field.strip_prefix("(fun.").and_then(|header| header.split_once('.'));
            header.is_some_and(|(arity, frame)| {
                arity.parse::<u8>().is_ok() && frame.parse::<u8>().is_ok()
            })
        })
}

/// Blanks out the listing that the book's compiler prints first, so that lines keep their numbers.
fn without_listing(text: &str) -> String {
    // However the listing is wrapped, it ends at the last `)`, since an object has none.
    let close = text.rfind(')').filter(|_| text.lines().any(is_listing));
    let end = close.map_or(0, |close| close + 1);
    let (listing, object) = text.split_at(end);
    "\n".repeat(listing.matches('\n').count()) + object
}
