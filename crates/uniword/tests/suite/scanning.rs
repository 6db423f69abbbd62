//! The streaming scan, its witnesses, and shortest absent words.

use std::collections::BTreeSet;

use proptest::prelude::*;
use uniword::Options;
use uniword::words::{ByteClass, ByteMap, Scanner, shortest_absent};

use crate::oracle::{greedy_index, index, is_subsequence, numbers, random_word, seeded, short_words, words};

fn map(letters: &'static [u8], ignore_case: bool) -> ByteMap {
    ByteMap::new(|byte| {
        let byte = if ignore_case { byte.to_ascii_uppercase() } else { byte };
        match letters.iter().position(|&letter| letter == byte) {
            Some(letter) => ByteClass::Letter(letter as u16),
            None if b"N-".contains(&byte) => ByteClass::Skipped,
            None if b"\n ".contains(&byte) => ByteClass::Ignored,
            None => ByteClass::Stop,
        }
    })
}

fn summary(scanner: &Scanner) -> (u64, u64, u64, Option<u64>) {
    (scanner.index(), scanner.length(), scanner.skipped(), scanner.prefix())
}

#[test]
fn long_pieces_match_single_bytes_wherever_they_stop() {
    let map = map(b"ACGT", true);
    let mut text: Vec<u8> = random_word(90_000, 9, 5).iter().map(|&draw| b"ACGTacgt\n"[usize::from(draw)]).collect();
    // Neither a periodic stretch nor a long gap lets a scan forget its start.
    for (byte, &letter) in text[3001..25_000].iter_mut().zip(b"ACGT".iter().cycle()) {
        *byte = letter;
    }
    text[40_003..51_000].fill(b'N');
    text[60_000..60_100].fill(b'-');
    for stop in (0..=text.len()).step_by(2047).chain([127, 128, 8318, 8319, 65_663, 65_664, text.len()]) {
        let mut text = text.clone();
        text.insert(stop, b'*');
        let start = Scanner::new(4).unwrap();
        for start in [start.clone().with_goal(stop as u64 / 9), start.clone().with_witness(stop as u64 / 7), start] {
            let (mut fast, mut plain) = (start.clone(), start);
            assert_eq!(fast.scan(&text, &map), stop);
            for &byte in &text[..stop] {
                plain.scan(&[byte], &map);
            }
            assert_eq!(fast.save(), plain.save(), "{stop}");
        }
    }
}

#[test]
fn a_long_piece_stops_at_the_first_of_many_stops() {
    let text = ["ACGT".repeat(40), "ACGTACG*".repeat(20_000)].concat();
    for start in [0, 32] {
        let mut scanner = Scanner::new(4).unwrap();
        assert_eq!(scanner.scan(&text.as_bytes()[start..], &map(b"ACGT", true)), 167 - start);
    }
}

#[test]
fn short_pieces_match_single_bytes_at_every_offset_and_border() {
    let small = [(&b"ACGT"[..], true), (b"ACGT", false), (b"01", false), (b"aAN", false), (b"X", true)];
    let large = [(&b"ACGTU"[..], true), (b"ACDEFGHIKLMNPQRSTVWY", true), (b"\0abcdefghijklmnopqrstuvwxyz\n", false)];
    for (letters, ignore_case) in small.into_iter().chain(large) {
        let (map, sigma) = (map(letters, ignore_case), letters.len());
        let spell = |&draw: &u16| match draw {
            0..4 => b'\n',
            4 => b'N',
            5..30 if ignore_case => letters[usize::from(draw) % sigma].to_ascii_lowercase(),
            _ => letters[usize::from(draw) % sigma],
        };
        let mut text: Vec<u8> = random_word(4400, 120, 3).iter().map(spell).collect();
        // Scans of a periodic stretch never forget their start.
        for (byte, &letter) in text[1900..2600].iter_mut().zip(letters.iter().cycle()) {
            *byte = letter;
        }
        for border in (0..text.len()).step_by(5) {
            // In turn: no odd byte, two that are looked up one by one, and two that stop the scan.
            let mut text = text.clone();
            if let Some(&odd) = b"- *\x0e".get(border % 9) {
                text[border * 7 % 4400] = odd;
            }
            let start = Scanner::new(sigma).unwrap().with_goal(border as u64 / 8);
            let (mut fast, mut plain) = (start.clone(), start);
            let mut read = fast.scan(&text[..border], &map);
            if read == border {
                read += fast.scan(&text[border..], &map);
            }
            assert_eq!(read, text.iter().take_while(|&&byte| plain.scan(&[byte], &map) == 1).count());
            assert_eq!(summary(&fast), summary(&plain), "{letters:?} {border}");
        }
    }
}

#[test]
fn prefixes_and_witnesses_of_all_short_words() {
    for (word, sigma) in short_words() {
        for k in 0..4 {
            let mut scanner = Scanner::new(sigma).unwrap().with_witness(k);
            for &letter in &word {
                scanner.push(letter).unwrap();
            }
            let prefix = (0..=word.len()).find(|&end| index(&word[..end], sigma) >= k);
            assert_eq!(summary(&scanner), (index(&word, sigma), word.len() as u64, 0, prefix.map(|end| end as u64)));
            let witness = scanner.witness(&Options::new()).unwrap();
            assert_eq!(witness.is_some(), prefix.is_none());
            assert!(witness.is_none_or(|absent| absent.len() as u64 == k && !is_subsequence(&absent, &word)));
        }
    }
}

#[test]
fn a_growing_alphabet_ends_as_the_words_own_letters() {
    for (word, _) in short_words().filter(|(word, _)| !word.is_empty()) {
        for k in 0..4 {
            let sigma = word.iter().collect::<BTreeSet<_>>().len();
            let mut growing = Scanner::new(0).unwrap().with_witness(k);
            let mut fixed = Scanner::new(sigma).unwrap().with_witness(k);
            let mut known = Vec::new();
            for letter in &word {
                match known.iter().position(|other| other == letter) {
                    Some(place) => growing.push(place as u16).unwrap(),
                    None => known.insert(growing.push_unseen().unwrap().into(), *letter),
                }
                fixed.push(known.iter().position(|other| other == letter).unwrap() as u16).unwrap();
            }
            assert_eq!(summary(&growing), summary(&fixed));
            assert_eq!(growing.witness(&Options::new()), fixed.witness(&Options::new()));
        }
    }
}

#[test]
fn the_smallest_shortest_absent_word_of_all_short_words() {
    for (word, sigma) in short_words() {
        let expected = (1..).flat_map(|length| words(length, sigma)).find(|part| !is_subsequence(part, &word));
        assert_eq!(shortest_absent(&word, &numbers(sigma)).ok(), expected);
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn absent_words_of_long_words(sigma in 2..100usize, seed: u64) {
        let word = random_word(20_000, sigma, seed);
        let absent = shortest_absent(&word, &numbers(sigma)).unwrap();
        prop_assert_eq!(absent.len() as u64, greedy_index(&word, sigma) + 1);
        prop_assert!(!is_subsequence(&absent, &word));
    }
}

#[test]
fn a_restored_scanner_goes_on_as_the_saved_one() {
    for (sigma, k) in [(1, 4), (3, 2), (3, 50), (70, 1), (70, 9)] {
        let word = crate::oracle::random_word(700, sigma, 1);
        let new = || Scanner::new(sigma).unwrap();
        for mut whole in [new(), new().with_goal(k), new().with_witness(k)] {
            let mut relayed = whole.clone();
            for &letter in &word {
                relayed = Scanner::restore(&relayed.save()).unwrap();
                whole.push(letter).and(relayed.push(letter)).unwrap();
                assert_eq!(summary(&relayed), summary(&whole));
            }
            let options = uniword::Options::new();
            assert_eq!(relayed.witness(&options), whole.witness(&options));
            let saved = whole.save();
            assert!((0..saved.len()).all(|end| Scanner::restore(&saved[..end]).is_err()));
        }
    }
}

#[test]
fn saved_numbers_keep_their_meaning_and_damage_is_refused() {
    // The format, σ, index, length and skipped; then, each after its size: seen letters, k, the prefix, and the witness's state.
    let stored = [1, 3, 1, 6, 1, 2, 0, 1, 1, 3, 0, 1, 1, 1, 2];
    let mut scanner = Scanner::restore(&stored).unwrap();
    assert_eq!(scanner.witness(&uniword::Options::new()), Ok(Some(vec![2, 2, 2])));
    scanner.push(2).unwrap();
    assert_eq!(summary(&scanner), (2, 7, 1, None));
    for (place, value) in [(0, 2), (1, 0), (2, 6), (3, 1 << 63), (4, 6), (7, 3), (7, 0), (14, 3)] {
        let mut damaged = stored;
        damaged[place] = value;
        assert_eq!(Scanner::restore(&damaged).err(), Some(uniword::Error::DamagedState), "{place}");
    }
}
