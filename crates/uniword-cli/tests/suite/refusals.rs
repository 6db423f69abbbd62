//! Bad input gets one message, with the value and its place, and status 2.

use crate::run::{piped, run};

#[test]
fn limits_are_named_in_64_bits() {
    run("count -n 1e10 -k 1 -s 2").refused("10000000000, above the limit of 1000000000");
    run("count -n 1e9 -k 5 -s 60000").refused("above the budget of 4.0 GiB; --max-memory raises it");
}

#[test]
fn bad_arguments() {
    for (arguments, message) in [
        ("rank -k 1 -a ab ab abc", "argument 2, position 3: 'c' is not a letter of the alphabet 'ab'"),
        ("rank -n 4 -k 1 -a ab aba", "argument 1: the word has 3 letters, but the class has words of length 4"),
        ("rank -k 2 -a ab --strict aabb", "argument 1: the word is no member: the index is 1"),
        ("rank -k 1 -a ab input.txt", "use -i input.txt"),
        ("rank -k 1 -a ab -i missing.txt", "cannot read missing.txt"),
        ("rank -k 1 -a ab -i .", "cannot read ."),
        ("unrank -n 4 -k 2 -a ab 4", "argument 1: rank 4 is past the end: ranks run from 0 to 3"),
        ("unrank -n 4 -k 2 -a ab -1", "'-1' is not a whole number"),
        ("unrank -n 4 -k 2 -a ab 1e999999999999", "digits, the limit here"),
        ("count -n 4 -k 1 -a aba", "repeats the letter 'a', at positions 1 and 3"),
        ("count -n 4 -k 1 -a x,y,z", "--sep"),
        ("count -n 4 -k 1 -a ∅", "the alphabet is empty"),
        ("count -n 4 -k 1", "name the alphabet"),
        ("count -n 8 -k 2 -a -v", "-a needs a value, but the flag -v follows it; if that is the value, write -a=-v"),
        ("count -n 8 -a -k 2", "the flag -k follows"),
        ("-j 1 count -n 8 -va -k2", "the flag -k2 follows"),
        ("count -n 8 -k 2 --charset --json", "the flag --json follows"),
        ("count -n 8 -k 2 -s 2 --prefix --exact", "the flag --exact follows"),
        ("enumerate -n 8 -k 2 -s 2 --from --limit=3", "the flag --limit=3 follows"),
        ("index --sep --whole", "the flag --whole follows"),
        ("count -n 4 -k 1 -a a-zA-Z", "--charset a-zA-Z reads it so"),
        ("count -n 4 -k 1 --charset az-a", "--charset: position 2 of the pattern: invalid character class range"),
        ("count -n 4 -k 1 --charset ^a", "all but some characters"),
        ("count -n 4 -k 1 --charset a]b", "position 2"),
        ("count -n 4 -k 1 --charset \\pL", "changes with Unicode"),
        ("count -n 4 -k 1 --charset !-\\x{10ffff}", "above the limit of 65536"),
        ("count -n 4 -k 1 --dna -s 4", "cannot be used with"),
        ("count -n 4 -k 1 -s 65537", "65537, above the limit of 65536"),
        ("count -n 9^9999999999 -k 1 -s 2", "the limit"),
        ("count -n 4 -k 1 -s 2 --prefix 13", "--prefix: '3' at position 2"),
        ("count -n 1e6 -k 1e5 --dna --method table", "the table needs about"),
        ("sample -n 1e6 -k 1e5 --dna --method table", "the table needs about"),
        ("sample -n 3000 -k 366 --dna --method table --max-memory 100M", "above the budget of 100.0 MiB"),
        ("sample -n 4 -k 2 -s 2 -c 5 --distinct", "cannot draw 5 distinct samples: the class has 4 members"),
        ("sample -n 3 -k 2 -s 2", "the class has 0 members"),
        ("list -n 4 -k 2 -s 2 --shard 2/2", "there is no shard 2 of 2"),
        ("table -n ..1e9 -k 0..1e18 -s 2", "above the budget"),
        ("formula -k 1e9 -s 4", "above the budget"),
        ("index ∅", "argument 1: a word without letters"),
        ("check -k 1e18 ab", "above the limit of 1000000000"),
        ("edit -k 3 --by delete abab", "argument 1: index 3 cannot be reached: the word has index 2"),
        ("edit -k 3 --by substitute abab", "k·σ = 6 letters, the word has 4"),
        ("edit -k 1e18 --by insert abab", "above the limit"),
        ("power -k 1 -a abc ab", "the letter 'c' never occurs"),
        ("concat -k 1 -s 21 1", "21, above the limit of 20"),
        ("simon ab", "two words"),
        ("check -k 1 -i input.txt", "nothing to check"),
        ("index --sep , \"a,b\",c", "opens a quote"),
    ] {
        run(arguments).refused(message);
    }
}

#[test]
fn the_results_before_a_bad_line_are_not_lost() {
    for (arguments, input, out, place) in [
        ("rank -k 1 -a ab", "ab\n\nba\n  bx\nab\n", "0\n1\n", "line 4, column 4: 'x'"),
        ("unrank -n 2 -k 1 -a ab", "1\n\n0\n2\n0\n", "ba\nab\n", "line 4: rank 2"),
        ("unrank -n 2 -k 1 -a ab", "1\none\n", "ba\n", "line 2: 'one'"),
        ("absent -a ab", "a\nc\n", "b\n", "line 2, column 1: 'c'"),
    ] {
        let outcome = piped(arguments, input);
        outcome.refused(place);
        assert_eq!(outcome.out, out);
    }
}

#[test]
fn input_without_end_meets_a_limit() {
    let long = |text: &str| text.repeat(3_000_000 / text.len());
    piped("unrank -n 9 -k 1 -a ab", long("1")).refused("the line is longer than the limit");
    piped("rank -n 9 -k 1 -a ab", long("a")).refused("longer than the limit of 9 letters");
    piped("absent --max-memory 20M", long("a")).refused("more than the budget of 20.0 MiB");
    piped("index --sep ,", long("a")).refused("longer than the limit");
    piped("index", format!(">{}", long("a"))).refused("name is longer than the limit");
    piped("index", long(" ")).refused("a run of spaces is longer than the limit");
    piped("index", long("\0")).refused("binary data");
    let tokens: Vec<String> = (0..70_000).map(|i| i.to_string()).collect();
    piped("index --sep ,", tokens.join(",")).refused("the limit of 65536");
}

#[test]
fn values_that_only_look_like_flags_or_ranges() {
    for (alphabet, first) in [("-a -+", "-+"), ("-a=-v", "-v"), ("-a -ab", "-ab"), ("-a -a01", "-a01"), ("-a +-", "+-")]
    {
        let outcome = run(&format!("list -n {} -k 1 {alphabet} --limit 1", first.len()));
        assert_eq!((outcome.out.trim(), &outcome.err[..]), (first, ""));
    }
    for letters in ["a-z", "0,1"] {
        run(&format!("count -n 1 -k 0 -a {letters}")).refused("--sep ''");
        assert_eq!(run(&format!("count -n 1 -k 0 -a {letters} --sep ∅")).ok(), "3\n");
    }
    for (class, letters) in [
        ("x-z0-2", "xyz012"),
        ("-a-cb", "-abc"),
        ("[c-ea]", "cdea"),
        ("\\d_", "0123456789_"),
        ("a-f--aeiou", "bcdf"),
        ("f-ha-c&&[^bg]", "fhac"),
        ("[:xdigit:]&&[:upper:]", "ABCDEF"),
        ("α-γ", "αβγ"),
    ] {
        assert_eq!(run(&format!("list -n 1 -k 0 --charset {class}")).ok().replace('\n', ""), letters);
    }
}
