//! Alphabets, and the arches of written words.

use uniword::words::arch_ends;
use uniword::{Alphabet, universality_index};

use crate::oracle::{index, numbers, words_up_to};

#[test]
fn figure_1_of_the_paper() {
    let ends = |text| arch_ends(&numbers(4).parse(text).unwrap(), &numbers(4)).unwrap();
    assert_eq!(ends("11234432122314332144"), [5, 9, 14, 19]);
    assert_eq!(ends("12234323134112344412"), [5, 11, 16]);
}

#[test]
fn the_number_of_arches_is_the_index() {
    for (n, sigma) in [(4, 1), (9, 2), (7, 3)] {
        for word in words_up_to(n, sigma) {
            assert_eq!(universality_index(&word, &numbers(sigma)).unwrap(), index(&word, sigma));
        }
    }
}

#[test]
fn words_are_read_and_written() {
    let tokens = Alphabet::tokens(["open", "read file", "é"], ",").unwrap();
    for (alphabet, text, word, written) in [
        (numbers(9), "192", vec![0, 8, 1], "192"),
        (numbers(10), " 1  2\t10", vec![0, 1, 9], "1 2 10"),
        (numbers(65_536), "65536 1", vec![65_535, 0], "65536 1"),
        (Alphabet::dna(), "gaTC", vec![2, 0, 3, 1], "GATC"),
        (Alphabet::chars("ba").unwrap(), "ab", vec![1, 0], "ab"),
        (Alphabet::chars("eé👍🏽").unwrap(), "e\u{301}👍🏽e", vec![1, 2, 0], "é👍🏽e"),
        (tokens.clone(), "read file, e\u{301} ,open,,", vec![1, 2, 0], "read file,é,open"),
        (tokens, "", vec![], ""),
    ] {
        assert_eq!(alphabet.parse(text).unwrap(), word);
        assert_eq!(alphabet.format(&word).unwrap(), written);
    }
}

#[test]
fn bad_alphabets_and_words_are_named() {
    for (error, expected) in [
        (Alphabet::chars("").err(), "the alphabet is empty"),
        (Alphabet::numbers(0).err(), "the alphabet is empty"),
        (Alphabet::numbers(65_537).err(), "65537, above the limit of 65536"),
        (Alphabet::chars("abca").err(), "repeats the letter 'a', at positions 1 and 4"),
        (Alphabet::chars("ée\u{301}").err(), "at positions 1 and 2"),
        (Alphabet::chars("a\n").err(), r"letter 2 of the alphabet, '\n', holds a control character"),
        (Alphabet::chars("\u{301}a").err(), "would fuse"),
        (Alphabet::chars("가#\u{1187}\u{11c1}").err(), "letter 3"),
        (Alphabet::chars("a🇦").err(), "would fuse"),
        (Alphabet::tokens(["a", ""], ",").err(), "letter 2 of the alphabet, '', is empty"),
        (Alphabet::tokens(["a,b"], ",").err(), "holds the separator"),
        (Alphabet::tokens(["a"], "\n").err(), "without a line break"),
        (Alphabet::chars("ab").unwrap().parse("abA").err(), "'A' at position 3 is not a letter of the alphabet 'ab'"),
        (Alphabet::tokens(["a", "b"], ",").unwrap().parse("a,,b").err(), "'' at position 2"),
    ] {
        let message = error.unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
