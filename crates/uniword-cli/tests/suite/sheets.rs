//! `check` of a sample sheet alone: will this run demultiplex?

use crate::run::{Outcome, piped, run};

fn check(sheet: &str) -> Outcome {
    piped("check --json", sheet)
}

/// Each collision as `later earlier distance`.
#[track_caller]
fn collisions(sheet: &str) -> Vec<String> {
    let done = check(sheet);
    let mut found = done.fields(&["id", "close_to", "distance"]);
    found.retain(|line| !line.ends_with("null"));
    assert_eq!(done.status, i32::from(!found.is_empty()), "{done:?}");
    found
}

fn sheet(settings: &str, table: &str) -> String {
    format!("[Header]\nFileFormatVersion,2\n[BCLConvert_Settings]\n{settings}\n[BCLConvert_Data]\n{table}")
}

const NONE: [&str; 0] = [];

#[test]
fn a_sheet_needs_no_other_option() {
    let table = "[Data]\nLane,Sample_ID,index,index2\n1,a,AAAAAA,CCCCCC\n1,b,AAAATT,CCCCCG\n1,c,AAAAAA,GGGCCC\n";
    let expected = "id\tlane\tbarcode\tclose_to\tdistance\na\t1\tAAAAAA+CCCCCC\t\t\nb\t1\tAAAATT+CCCCCG\ta\t2\n\
                    c\t1\tAAAAAA+GGGCCC\t\t\n# least distance 2, between a and b\n";
    let done = piped("check", table);
    assert_eq!((done.status, &*done.out, &*done.err), (1, expected, ""));
    piped("check", "ACGT\nACGA\n").refused("say what to check");
    run("check ACGT").refused("say what to check");
}

#[test]
fn a_sheet_is_judged_by_substitutions() {
    let (prefix, shifted) =
        ("[Data]\nSample_ID,index\na,ACGTAC\nb,ACGTACGTAA\n", "[Data]\nSample_ID,index\na,ACGTAC\nb,CGTACG\n");
    assert_eq!([piped("check --distance 3", prefix).status, piped("check --distance 3", shifted).status], [1, 0]);
    assert_eq!(piped("check --distance 3 --metric edit", shifted).status, 1);
}

#[test]
fn mismatches_are_those_of_the_row_or_the_sheet() {
    let table = |a: &str, b: &str| format!("Sample_ID,Index,BarcodeMismatchesIndex1\na,AAAAAA,{a}\nb,AAAATT,{b}\n");
    for (setting, a, b, collide) in
        [("", "", "na", true), ("0", "", "", false), ("0", "2", "", true), ("2", "0", "1.0", false)]
    {
        let found = collisions(&sheet(&format!("barcodemismatchesindex1,{setting}"), &table(a, b)));
        assert_eq!(found.len(), usize::from(collide), "{setting} {a} {b}");
    }
    let four_apart = "[Data]\nSample_ID,Index\na,AAAAAA\nb,AATTTT\n[Settings]\nBarcodeMismatchesIndex1;2;;\n";
    assert_eq!(collisions(four_apart), ["b a 4"]);
    assert_eq!(piped("check --distance 3", four_apart).status, 1);
    assert_eq!(piped("check --distance 3", sheet("", &table("0", "0"))).status, 1);
    piped("barcodes -n 6 --dna --distance 3 -i -", four_apart).refused("--distance 5");
}

#[test]
fn indexes_are_compared_on_the_cycles_that_are_read() {
    let rows = "Sample_ID,Index,Index2,OverrideCycles\na,ATTACTCG,TATAGCCT,Y151;I8N2;N2I8;Y151\nb,ATTACTCGAA,GCTATAGCCT,Y151;I10;I10;Y151\n";
    assert_eq!(collisions(&sheet("", rows)), ["b a 0"]);
    assert_eq!(collisions(&sheet("", &rows.replace("N2I8", "I8N2"))), NONE);

    let table = "Sample_ID,Index,Index2\na,AAAAACCC,GGGGGGGG\nb,AAAAATTT,GGGGGAAA\n";
    for (setting, expected) in [
        ("OverrideCycles,Y9;I8;I8;Y9", &NONE[..]),
        ("OverrideCycles,y9;i5u3;n8;y9", &["b a 0"]),
        ("OverrideCycles;Y9;I6N2;I5N3;Y9", &["b a 1"]),
        ("OverrideCycles,\"R1:Y9;I1:I5N3;I2:I7N1;R2:Y9\"", &["b a 2"]),
        ("[Reads]\nIndex1Cycles,6\nIndex2Cycles,0", &["b a 1"]),
    ] {
        assert_eq!(collisions(&sheet(setting, table)), expected, "{setting}");
    }
}

#[test]
fn an_independent_check_judges_each_index_alone() {
    let table = "Lane,Sample_ID,Index,Index2\n1,a,AAAAAA,CCCCCC\n1,b,GGGGGG,CCCCTT\n1,c,TTTTTT,CCCCTT\n2,d,AAAAAA,CCCCCC\n2,e,GGGGGG,CCCCCC\n";
    assert_eq!(collisions(&sheet("IndependentIndexCollisionCheck,1;2", table)), ["b a 2", "c a 2"]);
    assert_eq!(collisions(&sheet("IndependentIndexCollisionCheck,2", table)), NONE);
}

#[test]
fn what_cannot_be_interpreted_is_refused() {
    for setting in [
        "BarcodeMismatchesIndex1,one",
        "BarcodeMismatchesIndex1,-",
        "BarcodeMismatchesIndex2,3",
        "BarcodeMismatches,0",
        "OverrideCycles,Y151;X8;Y151",
        "OverrideCycles,I8Y143;I8;I8;Y151",
        "OverrideCycles,Y9;I99999999999999999999",
        "OverrideReads,R1;I1",
        "IndependentIndexCollisionCheck,yes",
    ] {
        check(&sheet(setting, "Sample_ID,Index\na,ACGT\n")).refused("line 4: ");
    }
    check(&sheet("BarcodeMismatchesIndex1,0\nBarcodeMismatchesIndex1,1", "Sample_ID,Index\na,ACGT\n"))
        .refused("another value");
}

#[test]
fn lanes_go_by_their_usual_spellings() {
    let table = |lane: &str| format!("Lanes;Sample;Index\n{lane};a;AATGAGCG\n2;b;AATGAGCG\n");
    for lane in ["2", "2.0", "02", "L002", "1+2", "1, 2", "1-4", "*", "All", ""] {
        assert_eq!(collisions(&table(lane)), ["b a 0"], "{lane}");
    }
    for lane in ["1", "1+3", "3-8"] {
        assert_eq!(collisions(&table(lane)), NONE, "{lane}");
    }
    for lane in ["two", "1.2", "4-1", "0", "1-999999999", "1+"] {
        check(&table(lane)).refused(&format!("line 2: '{lane}' names no lanes"));
    }
}

#[test]
fn other_ordinary_files_are_read() {
    let manifest = "[SETTINGS],,\nSettingName,Value,Lane\nI1MismatchThreshold,0,1\n\n[SAMPLES],,\n# plate 1\nSampleName,Index1,Lane\na,AAAAAA,1+2\nb,AAAAAT,";
    assert_eq!(collisions(&format!("{manifest}1")), NONE);
    assert_eq!(collisions(&format!("{manifest}2")), ["b a 1"]);
    for table in [
        "sample-id\tbarcode-sequence\n#q2:types\tcategorical\na\tAGCACG\nb\tAGCACT\n",
        "#SampleID\tBarcodeSequence\n# a comment\na\tAGC ACG\nb\t agc act\n",
        "name,barcode\na,^AGCACG\nb,^AGCACT$\n",
        "name,barcode\na,RGYACG\nb,AGCWNT\n",
    ] {
        assert_eq!(collisions(table), ["b a 1"], "{table}");
    }
    assert_eq!(collisions("name,barcode\n#1,AGCACG\n#2,AGCACG\n"), ["#2 #1 0"]);
    assert_eq!(collisions("name,barcode\n#N/A,AGCACG\nb,AGCACG\n"), ["b #N/A 0"]);
    piped("check --distance 1", "Lane,index\n#REF!,AGCACG\n1,AGCACG\n").refused("'#REF!' names no lanes");
    assert_eq!(piped("check --distance 2 --json", ">a\n^ACGT\n>b\n^ACGA\n").fields(&["distance"]), ["null", "1"]);
    piped("check --distance 2 --metric hamming", "ACGTAC$\nTTACGTAC$\n").refused("bound to the end");

    assert_eq!(collisions("[Data]\nSample_ID,Sample_Name\na,one\n"), NONE);
    check("[Data]\nSample_ID,Sample_Name\na,one\nb,two\n").refused("the barcode of a is empty");
    check("name,index,barcode\na,ACGT,TTGG\n").refused("--column");
}

#[test]
fn a_sample_without_a_lane_meets_the_settings_of_each_lane() {
    let manifest = |second: u8| {
        format!(
            "[SETTINGS]\nSettingName,Value,Lane\nI1MismatchThreshold,0,1\nI1MismatchThreshold,{second},2\n\
             [SAMPLES]\nSampleName,Index1\na,AAAAAA\nb,AAATTT\n"
        )
    };
    assert_eq!(collisions(&manifest(1)), NONE);
    assert_eq!(collisions(&manifest(2)), ["b a 3"]);
}

#[test]
fn only_barcodes_may_have_spaces_and_marks_between_their_bases() {
    piped("index --dna --column seq", "name,seq\na,AC GT\n").refused("' ' is not a letter");
    let distances =
        |flags: &str, words: &str| piped(&format!("check --json --distance 3{flags}"), words).fields(&["distance"]);
    assert_eq!(distances("", "ACGT\nACGN\n"), ["null", "0"]);
    assert_eq!(distances(" -a ACGTNx", "ACGT\nACGN\n"), ["null", "1"]);
    assert_eq!(distances("", ">a\nACGUACGU\n>b\nACGUACGA\n"), ["null", "1"]);
}
