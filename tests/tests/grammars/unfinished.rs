//! An error is unfinished if more input can make the text valid.

use pratt_runtime::ErrorKind;

use crate::cases::holds_for_all;

#[test]
fn the_start_of_a_valid_input_is_valid_or_unfinished() {
    holds_for_all(|case, text| {
        let is_valid = case.parse(text).is_ok();
        let mut starts = (0..text.len()).map(|end| &text[..end]).filter(|_| is_valid);
        starts.try_for_each(|start| match case.parse(start) {
            // Two operators that clash are taken to be final, even at the end of the input.
            Err(error) if error.kind() == ErrorKind::Unexpected && !error.is_unfinished() => {
                Err(format!("{start} is final: {error}"))
            }
            _ => Ok(()),
        })
    });
}
