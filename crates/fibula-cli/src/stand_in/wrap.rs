//! Breaks long lines.

/// Breaks at the last space that leaves at most `width` characters on the line. A longer word stays whole, and so does
/// a line with tabs, which may be a table's row.
pub fn wrap(text: &str, width: usize) -> String {
    let mut wrapped = String::with_capacity(text.len());
    for line in text.lines() {
        let mut column = 0;
        let mut has_word = false;
        let may_break = !line.contains('\t') && !line.starts_with('|');
        for piece in line.split_inclusive(' ') {
            let length = piece.trim_end_matches(' ').chars().count();
            if may_break && has_word && length > 0 && column + length > width {
                wrapped.truncate(wrapped.trim_end_matches(' ').len());
                wrapped.push('\n');
                column = 0;
            }
            wrapped.push_str(piece);
            column += length + 1;
            has_word |= length > 0;
        }
        wrapped.push('\n');
    }
    wrapped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_between_words_and_rows_stay_whole() {
        assert_eq!(wrap("éé éé  b\n\n  overlong c\na b c\td e\n", 5), "éé éé\nb\n\n  overlong\nc\na b c\td e\n");
    }
}
