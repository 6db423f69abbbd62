//! Words in the cells of a table, and sample sheets.

use crate::run::{in_two_pieces, piped, with_file};

const AUDIT: &str = "check --distance 3 --metric hamming --json";
const PAIRS: [&str; 3] = ["id", "close_to", "distance"];

const SHEET: &str = "[Header],,,,\nName,\"a, b\",,,\n,,,,\n[Data],,,,\nLane,Sample_ID,I7_Index_ID,index,index2\n\
                     1,one,D701,AAAAAA,CCCCCC\n1,two,D701,AAAAAA,GGGGGG\n2,three,D701,AAAAAA,CCCCCC\n1,four,D702,AAAATT,GGGGGT\n";
const FOUND: [&str; 4] = ["one null null", "two null null", "three null null", "four two 2"];

#[test]
fn a_sheet_is_read_as_people_save_it() {
    let second_version = SHEET.replace("[Data]", "[BCLConvert_Data]").replace("index", "Index")
        + "\n[Cloud_Data]\nSample_ID,Index\none,AAAAAA\n";
    for sheet in [
        SHEET.to_owned(),
        second_version,
        format!("\u{feff}{}", SHEET.replace('\n', "\r")),
        SHEET.replace(',', ";").replace('\n', ";;\r\n;;;;;;\r\n"),
        SHEET.replace(',', "\t").replace("AAAATT", "aaaatt"),
        SHEET.replace("1,", " 1.0 , ").replace("AAAAAA,", " AAAAAA ,"),
        SHEET[SHEET.find("[Data]").unwrap()..].replace("[Data]", "\"[Data]\""),
    ] {
        assert_eq!(
            with_file(&format!("{AUDIT} -i SampleSheet.csv"), "SampleSheet.csv", &*sheet).fields(&PAIRS),
            FOUND,
            "{sheet}"
        );
    }
    assert_eq!(in_two_pieces(AUDIT, SHEET, "[Header],,,,\n".len()).fields(&PAIRS), FOUND);
    assert_eq!(
        piped(&format!("{AUDIT} --column index --pool I7_Index_ID"), SHEET).fields(&["close_to"]),
        ["null", "one", "one", "null"]
    );
}

#[test]
fn a_cell_that_is_no_barcode_gets_a_message_with_its_row() {
    let with = |old: &str, new: &str| piped(AUDIT, SHEET.replace(old, new));
    with("AAAATT", "SI-GA-A1").refused("line 9: 'SI-GA-A1' under 'index' is no sequence");
    with("AAAATT", "AAJATT").refused("line 9, position 3 of 'AAJATT'");
    with("AAAATT,GGGGGT", ",").refused("line 9: the barcode of four is empty");
    assert_eq!(with("AAAATT,GGGGGT", "AAAATT,").fields(&PAIRS)[3], "four one 2");
    assert_eq!(with("2,three,D701,AAAAAA,CCCCCC", "2,three,,,").fields(&PAIRS), FOUND);
    with("four,", "four,b,").refused("line 9: the row has 6 cells");
    with("[Data]", "[Rows]").refused("no section [Data]");
    with(",index,index2", ",first,second").refused("the barcode of");
    piped(AUDIT, SHEET.repeat(2)).refused("a second section [Data]");
}

#[test]
fn columns_go_by_heading_or_by_number() {
    let lengths =
        |arguments: &str, table: &str| piped(&format!("index --json {arguments}"), table).fields(&["id", "length"]);
    assert_eq!(lengths("--column WORD", "A title\nname;word\nx;abba\n;\ny;\"ab\"\n"), ["3 4", "5 2"]);
    assert_eq!(lengths("--column word --id name", "name\tword\nx\tabba\nname\tword\ny\tab\n"), ["x 4", "y 2"]);
    assert_eq!(lengths("--column 2 --id 1", "x  abba\ny ab\n"), ["x 4", "y 2"]);
    assert_eq!(lengths("--column слово", "n,СЛОВО\n1,abba\n"), ["2 4"]);
    assert_eq!(lengths("--column 1", "abba\nab\n"), ["1 4", "2 2"]);
    assert_eq!(lengths("--column a --column b", "a,b\nxy,xyz\n"), ["2:a 2", "2:b 3"]);
    assert_eq!(lengths("--column w --sep ,", "n,w\n1,\"open,close\"\n"), ["2 2"]);
    assert_eq!(lengths("--column w -a ab --keep-empty", "n,w\n1,\n"), ["2 0"]);
    piped("rank -k 1 --column w", "n,w\n1,\n2,ab\n").refused("line 2: the cell under 'w' is empty");
    piped("index --column 3", "x,ab\n").refused("no column 3");
    piped("index --column seq", "n,w\n1,ab\n").refused("its columns are 'n', 'w'");
    piped("index --id n", "n,w\n1,ab\n").refused("--column");
    piped("index --column w ab", "").refused("give a table with -i");
}

#[test]
fn new_barcodes_keep_away_from_those_of_a_sheet() {
    let new = piped("barcodes -n 6 --dna --distance 5 --metric hamming --effort 0 -i -", SHEET).ok();
    let apart = |a: &str, b: &str| a.chars().zip(b.chars()).filter(|(x, y)| x != y).count();
    assert!(!new.is_empty());
    for given in ["AAAAAA", "CCCCCC", "GGGGGG", "AAAATT", "GGGGGT"] {
        assert!(new.lines().all(|word| apart(word, given) >= 5), "{new}");
    }
}
