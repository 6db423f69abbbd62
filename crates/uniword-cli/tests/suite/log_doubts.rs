//! Logs that could give a wrong answer in silence, and ordinary ones that must get no note.

use crate::logs::{XES, traces};
use crate::run::{Outcome, in_two_pieces, piped};

const STANDARD: &str = "case:concept:name,concept:name";

fn index(flags: &str, input: impl Into<Vec<u8>>) -> Outcome {
    piped(format!("index --json {flags}").trim(), input)
}

#[test]
fn stray_quotes_never_swallow_rows() {
    for delimiter in ["\t", ",", ";"] {
        for [opening, closing] in [
            ["\"hi", "5\" disk"],
            ["\"hi", "5\""],
            ["\"hi", "\"there\""],
            ["\"5\\\"\"", "\"x\""],
            ["\"a \\\"b\\\"|c\"", "ok"],
            ["\"a\\\"|b\"", "ok"],
            ["\"a \\\"b\\\"\nc\"", "ok"],
        ] {
            let table = format!("c|e|text\n1|a|{opening}\n1|b|ok\n1|c|{closing}\n1|d|ok\n").replace('|', delimiter);
            let outcome = index("--case c --event e", table);
            outcome.refused("line 2: ");
            outcome.refused("quote");
        }
    }
    index("--event e", "x,e,y\n\"hi,a,5\" disk\n").refused("line 2: the cell");
    index("--event e", "e,text\na,\"hi\nb,5\"\n").noted("line 2: a quoted cell runs over 2 lines");
    index("--event e", "e,text\n\"a\" b,ok\n").noted("without its first two quotes");
}

#[test]
fn quotes_that_move_no_border_are_quiet() {
    for text in [
        "5\" disk",
        "\"hi\" she said",
        "\"a \\\"b\\\" c\"",
        "\"C:\\logs\\\"",
        "\"a, \"\"b\"\"\" ",
        "\"12 Main Street\nSpringfield, IL, USA\"",
        "\"first\n\nsecond\"",
    ] {
        let table = format!("c,e,text\n{}", format!("1,a,{text}\n1,b,\"\"\n").repeat(10_000));
        assert_eq!(index("--case c --event e", table).quiet().fields(&["length"]), ["20000"], "{text}");
    }
}

#[test]
fn a_time_that_runs_backwards_is_noted() {
    for name in ["time:timestamp", "Time"] {
        let table = format!("{STANDARD},{name}\n1,b,2\n1,a,1\n2,a,1\n2,b,2\n");
        let pairs = |flags: &str| piped(&format!("coverage -k 2 --no-repeats --json{flags}"), &*table);
        let unsorted = pairs("");
        assert_eq!(unsorted.noted(&format!("line 3: '{name}' runs backwards")).fields(&["covered"]), ["2"]);
        assert_eq!(pairs(&format!(" --time {name}")).quiet().fields(&["covered"]), ["1"]);
    }
    index("", XES).noted("line 11: 'time:timestamp' runs backwards");
    let table = |names: &str, rows: &str| format!("{STANDARD},{names}\n{rows}");
    index("", table("Logged on", "1,a,14/01/2024\n1,b,13/01/2024\n")).noted("--time 'Logged on'");
    let split = table("Date,Hour", "1,a,2024-01-01,9:00\n1,b,2024-01-02,9:00\n1,c,2024-01-02,8:00\n");
    index("", split)
        .noted("line 4: 'Hour' runs backwards, but the order of the file was kept; --time Date --time Hour");
    for (names, rows) in [
        ("time", "1,a,5\n2,a,1\n1,b,5\n2,b,\n2,c,2\n"),
        ("cost,duration", "1,a,5,5\n1,b,1,1\n"),
        ("due date", "1,a,2024-02-01\n1,b,2024-01-01\n"),
        ("date", "1,a,01/02/2024\n1,b,02/01/2024\n"),
        ("date,time", "1,a,2024-01-01,23:00\n1,b,2024-01-02,01:00\n"),
        ("start,end", "1,a,9:00,12:00\n1,b,10:00,11:00\n"),
        ("time", "1,a,2024-10-27T02:30+02:00\n1,b,2024-10-27T02:10+01:00\n"),
    ] {
        index("", table(names, rows)).quiet();
    }
}

#[test]
fn a_likely_column_of_cases_is_noted() {
    let table = "Case ID,Activity\n1,a\n2,b\n";
    index("--event activity", table).noted("was read as one word; --case 'Case ID'");
    for flags in ["--case case␣id", "--whole", "--where case␣id=1"] {
        index(&format!("--event activity {flags}"), table).quiet();
    }
    index("--event activity", table.replace('2', "1")).quiet();
    index("", table).noted("was read as plain words");
    index("--event activity --case case␣id", table.replace('2', "NA"))
        .noted("line 3: 'NA' was taken as the name of a case");
}

#[test]
fn events_that_count_twice_are_noted() {
    let table = format!("{STANDARD},lifecycle:transition\n1,a,start\n1,b,complete\n1,a,complete\n");
    index("", &*table).noted("'a' counts twice, at its start and when complete; --where lifecycle:transition=complete");
    index("", table.replace("1,a,start", "1,c,start")).quiet();
    for (flags, word) in [
        ("--where lifecycle:transition=complete", "1 b,a"),
        (
            "--case case:concept:name --event concept:name --event lifecycle:transition",
            "1 a+start,b+complete,a+complete",
        ),
    ] {
        index(flags, &*table).quiet();
        assert_eq!(traces(flags, &*table), [word]);
    }
    let upper = table.replace("complete", "COMPLETE");
    index("", &*upper).noted("--where lifecycle:transition=COMPLETE");
    index("--where lifecycle:transition=complete", upper).noted("line 3: --where left the event out");
}

#[test]
fn cases_that_two_files_share_are_noted() {
    index("-i input.txt -i -", format!("{STANDARD}\n7,a\n"))
        .noted("the case '7' is in both input.txt and standard input");
    index("-i input.txt -i - --time time:timestamp", XES).noted("--case case:concept:name");
    assert_eq!(traces("--case case:concept:name", XES.repeat(2)), ["7 a & b,café,a & b,café"]);
    index("-i input.txt -i - --event e", "e\na\n").quiet();
    index("-i input.txt -i - --time time:timestamp", XES.replace(r#"<string key="concept:name" value="7"/>"#, ""))
        .quiet();
}

#[test]
fn a_repeated_heading_is_followed() {
    for second in
        ["CASE,Activity,Time\n1,b,1\n", "time,activity,case\n1,b,1\n", "\u{feff}\"activity\",case,time\nb,1,1\n"]
    {
        let joined = format!("case,activity,time\n1,a,2\n{second}");
        let flags = "--case case --event activity --time time";
        index(flags, &*joined).quiet();
        assert_eq!(traces(flags, joined), ["1 b,a"]);
    }
    let wider = "case,activity\n1,a\nwho,why,how,activity,case\nx,y,z,b,1\n";
    assert_eq!(traces("--case case --event activity", wider), ["1 a,b"]);
    let narrower = "case,activity,who\n1,a,x\nactivity,case\nb,1\n";
    assert_eq!(traces("--case case --event activity", narrower), ["1 a,b"]);
    let without_time = "case,activity,time\n1,a,2\ncase,activity\n1,b\n";
    index("--case case --event activity --time time", without_time)
        .refused("line 3: this heading has no column 'time'");
    index("--event activity", "activity\na\nActivity\nb\n").noted("line 3: 'activity' was taken as an event");
    index("--event activity", "activity,object\nopen,activity\n").quiet();
}

#[test]
fn a_log_is_recognised_wherever_a_pipe_pauses() {
    let table = format!("{STANDARD}\n1,a\n1,b\n");
    let json_lines = "{\"case:concept:name\":1,\"concept:name\":\"a\"}\n".repeat(2);
    let after_declaration = XES.find('\n').unwrap() + 1;
    for (log, pause, lengths) in [(&*table, 20, "2"), (&*json_lines, 1, "2"), (XES, after_declaration, "2 0")] {
        assert_eq!(in_two_pieces("index --json --sep ,", log, pause).fields(&["length"]).join(" "), lengths, "{log}");
    }
}

#[test]
fn an_event_that_lacks_a_key_is_noted_only_where_that_key_is_commonly_left_out() {
    let log = |key: &str| format!("{{\"e\":\"a\",\"{key}\":\"complete\"}}\n{{\"e\":\"b\"}}\n");
    let lifecycle = "lifecycle:transition";
    index(&format!("--event e --where {lifecycle}=complete"), log(lifecycle)).noted("line 2: the event has no");
    index("--event e --where state=complete", log("state")).quiet();
}

#[test]
fn a_filter_takes_an_accent_in_either_spelling() {
    let table = "e,state\na,termin\u{e9}\nb,termine\u{301}\nc,termine\n";
    assert_eq!(traces("--event e --where state=termin\u{e9}", table), ["standard input a,b"]);
}

#[test]
fn a_list_of_cases_is_noted() {
    let log = |case: &str| format!("c;e\no1;a\n{case};b\n");
    for list in ["['o1', 'o2']", "['o1']", "[]", "{o1,o2}", "(1, 2)"] {
        index("--case c --event e", log(list)).noted("line 3: ").noted("looks like a list");
    }
    for name in ["{3F2504E0-4F89-11D3-9A0C-0305E82C3301}", "[main]", "Smith, J. (2)"] {
        index("--case c --event e", log(name)).quiet();
    }
}

#[test]
fn names_that_differ_only_in_form_are_noted() {
    for [first, second] in [["1", "１"], ["１", "1"], ["１2", "1２"], ["é", "e\u{301}"], ["ｶ", "カ"]] {
        let outcome = index("--case c --event e", format!("c,e\n{first},a\n{second},a\n"));
        assert_eq!(outcome.noted("line 3: ").noted("are two cases").json().len(), 2);
    }
    index("--case c --event e", "c,e\n1,A1\n1,Ａ１\n").noted("'A1' and 'Ａ１' are two events");
    index("--case c --event e", "c,e\n１,Ａ\n２,Ｂ\n１,Ｂ\n").quiet();
}
