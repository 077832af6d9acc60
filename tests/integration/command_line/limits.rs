//! Input beyond the documented limits is refused, within 1 GB of memory.

use super::Desk;

#[test]
fn absurd_input_is_refused_within_a_gigabyte() {
    let desk = Desk::new("absurd");
    let refusals = [
        ("printf 'min 1e999999999 x\\nend' | anyplex solve -", "exponent beyond the limit"),
        ("(echo ROWS; tr '\\0' x < /dev/zero) | anyplex solve -", "line is longer than the limit"),
        ("(echo ROWS; yes '* a comment') | gzip | anyplex solve -", "expands beyond the limit"),
        ("anyplex solve /dev/zero", "not a text file"),
        ("anyplex solve examples/diet.lp --precision mpfr:99999999999", "from 53 to 65536 bits"),
        ("yes '#' | anyplex options --options /dev/stdin", "limited to 1 MiB"),
    ];
    for (script, cause) in refusals {
        desk.refuses(&format!("ulimit -v 1000000; {script}"), cause);
    }
}
