//! Logs that could give a wrong answer in silence, and ordinary ones that must not be refused.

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
            outcome.refused("standard input, line ");
        }
    }
    index("--event e", "x,e,y\n\"hi,a,5\" disk\n").refused("line 2: the row has 1 cells");
    index("--event e", "e,text\na,\"hi\nb,5\"\n").refused("line 2: a quoted cell runs over 2 lines");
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
fn unused_times_must_not_run_backwards() {
    let table = |name: &str| format!("{STANDARD},{name}\n1,b,2\n1,a,1\n2,a,1\n2,b,2\n");
    let pairs = |flags: &str, name: &str| piped(&format!("coverage -k 2 --no-repeats --json{flags}"), table(name));
    assert_eq!(pairs("", "time:timestamp").fields(&["share"]), ["0.5"]);
    pairs("", "Time").refused("line 3: 'Time' runs backwards");
    for name in ["time:timestamp", "Time"] {
        assert_eq!(pairs(&format!(" --time {name}"), name).quiet().fields(&["share"]), ["0.5"]);
        assert_eq!(pairs(" --file-order", name).quiet().fields(&["share"]), ["1"]);
    }
    index("", XES).refused("line 11: 'time:timestamp' runs backwards");
    let table = |names: &str, rows: &str| format!("{STANDARD},{names}\n{rows}");
    index("", table("Logged on", "1,a,14/01/2024\n1,b,13/01/2024\n")).refused("--time 'Logged on'");
    let split = table("Date,Hour", "1,a,2024-01-01,9:00\n1,b,2024-01-02,9:00\n1,c,2024-01-02,8:00\n");
    index("", split).refused("line 4: 'Hour' runs backwards within a case; --time Date --time Hour");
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
fn a_column_that_may_name_the_cases_needs_a_choice() {
    let table = "Case ID,Activity\n1,a\n2,b\n";
    index("--event activity", table).refused("--case 'Case ID'");
    assert_eq!(traces("--event activity --case case␣id", table), ["1 a", "2 b"]);
    assert_eq!(traces("--event activity --whole", table), ["standard input a,b"]);
    assert_eq!(traces("--event activity --where case␣id=1", table), ["standard input a"]);
    index("", table).refused("--event");

    let (flags, table) = ("--event activity --case case␣id", table.replace('2', "NA"));
    index(flags, &*table).refused("line 3: the case 'NA' may be a missing value");
    assert_eq!(traces(&format!("{flags} --where case␣id!=NA"), &*table), ["1 a"]);
    assert_eq!(traces(&format!("{flags} --literal-names"), table), ["1 a", "NA b"]);
}

#[test]
fn ties_need_an_order_if_the_rows_have_none() {
    let flags = "--case c --event e --time t";
    let backwards = "id,c,e,t\n3,1,end,2\n2,1,task,1\n1,1,start,1\n";
    index(flags, backwards).refused("--then-by id");
    assert_eq!(traces(&format!("{flags} --then-by id"), backwards), ["1 start,task,end"]);
    assert_eq!(traces(&format!("{flags} --file-order"), backwards), ["1 task,start,end"]);
    assert_eq!(traces(flags, "c,e,t\n1,start,1\n1,task,1\n1,end,2\n"), ["1 start,task,end"]);
    assert_eq!(traces(flags, "c,e,t\n1,end,2\n1,task,1\n1,task,1\n"), ["1 task,task,end"]);
}

#[test]
fn events_that_count_twice_are_refused() {
    let table = format!("{STANDARD},lifecycle:transition\n1,a,start\n1,b,complete\n1,a,complete\n");
    index("", &*table).refused("'a' would count twice");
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
    index("", &*upper).refused("would count twice");
    assert_eq!(traces("--where lifecycle:transition=complete", upper), ["1 b,a"]);
}

#[test]
fn cases_that_two_files_share_need_a_choice() {
    let (files, log) = ("-i input.txt -i -", format!("{STANDARD}\n7,a\n"));
    index(files, &*log).refused("the case '7' is in both input.txt and standard input");
    assert_eq!(traces(&format!("{files} --shared-cases join"), &*log), ["7 a,a"]);
    assert_eq!(index(&format!("{files} --shared-cases apart"), log).fields(&["length"]), ["1", "1"]);
    index(&format!("{files} --time time:timestamp"), XES).refused("--shared-cases");
    index(&format!("{files} --event e"), "e\na\n").quiet();
    let unnamed = XES.replace(r#"<string key="concept:name" value="7"/>"#, "");
    index(&format!("{files} --time time:timestamp"), unnamed).quiet();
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
    for other in ["case,activity\n1,a\nwho,activity,case\nx,b,1\n", "case,activity,who\n1,a,x\nactivity,case\nb,1\n"] {
        index("--case case --event activity", other).refused("line 3: the row has the name");
    }
    index("--event activity --whole", "activity,object\nopen,activity\n").quiet();
}

#[test]
fn a_log_is_recognised_wherever_a_pipe_pauses() {
    let table = format!("{STANDARD}\n1,a\n1,b\n");
    let json_lines = "{\"case:concept:name\":1,\"concept:name\":\"a\"}\n".repeat(2);
    let after_declaration = XES.find('\n').unwrap() + 1;
    for (log, pause, lengths) in [(&*table, 20, "2"), (&*json_lines, 1, "2"), (XES, after_declaration, "2 0")] {
        assert_eq!(
            in_two_pieces("index --json --file-order --sep ,", log, pause).fields(&["length"]).join(" "),
            lengths,
            "{log}"
        );
    }
}

#[test]
fn an_event_without_a_stage_is_complete() {
    let log = |key: &str| format!("{{\"e\":\"a\",\"{key}\":\"complete\"}}\n{{\"e\":\"b\"}}\n");
    let lifecycle = "lifecycle:transition";
    assert_eq!(traces(&format!("--event e --where {lifecycle}=complete"), log(lifecycle)), ["standard input a,b"]);
    assert_eq!(traces("--event e --where state=complete", log("state")), ["standard input a"]);
}

#[test]
fn a_filter_takes_an_accent_in_either_spelling() {
    let table = "e,state\na,termin\u{e9}\nb,termine\u{301}\nc,termine\n";
    assert_eq!(traces("--event e --where state=termin\u{e9}", table), ["standard input a,b"]);
}

#[test]
fn a_list_of_cases_is_refused() {
    let log = |case: &str| format!("c;e\no1;a\n{case};b\n");
    for list in ["['o1', 'o2']", "['o1']", "[]", "{o1,o2}", "(1, 2)"] {
        index("--case c --event e", log(list)).refused("may be a list");
    }
    for name in ["{3F2504E0-4F89-11D3-9A0C-0305E82C3301}", "[main]", "Smith, J. (2)"] {
        index("--case c --event e", log(name)).quiet();
    }
}

#[test]
fn names_that_differ_only_in_form_are_refused() {
    for [first, second] in [["1", "１"], ["１", "1"], ["１2", "1２"], ["ｶ", "カ"]] {
        let log = format!("c,e\n{first},a\n{second},a\n");
        index("--case c --event e", &*log).refused("line 3: the cases");
        assert_eq!(index("--case c --event e --literal-names", log).json().len(), 2);
    }
    assert_eq!(traces("--case c --event e", "c,e\né,a\ne\u{301},b\n"), ["é a,b"]);
    index("--case c --event e", "c,e\n1,A1\n1,Ａ１\n").refused("'A1' and 'Ａ１' differ only");
    index("--case c --event e", "c,e\n１,Ａ\n２,Ｂ\n１,Ｂ\n").quiet();
}

#[test]
fn a_counter_shows_that_ties_are_out_of_order() {
    let flags = "--case c --event e --time t";
    index(flags, "id,c,e,t\n2,1,task,1\n1,1,start,1\n3,1,end,2\n").refused("--then-by id");
    index(flags, "c,e,t\n1,end,2\n1,task,1\n1,start,1\n").refused("--then-by COLUMN");
}

#[test]
fn the_standard_column_sorts_even_if_its_dates_have_two_readings() {
    let log = |rows: &str| format!("{STANDARD},time:timestamp\n{rows}");
    assert_eq!(traces("--sep ,", log("1,a,01/02/2024\n1,b,02/01/2024\n")), ["1 a,b"]);
    assert_eq!(traces("--sep ,", log("1,b,03/04/2024\n1,a,01/02/2024\n")), ["1 a,b"]);
}

#[test]
fn a_time_of_day_joins_only_a_bare_date() {
    let log = |first: &str| format!("{STANDARD},Date,Time\n1,a,{first},9:00\n1,b,{first},8:00\n");
    index("", log("2024-01-01")).refused("; --time Date --time Time sorts");
    index("", log("2024-01-01T10:00")).refused("; --time Time sorts");
}
