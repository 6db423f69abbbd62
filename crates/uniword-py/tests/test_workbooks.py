"""The command on workbooks, which are written here from their parts."""

import datetime
import json
import subprocess
import types
import zipfile

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

# ECMA-376 numbers its formats: 22 is a date with its time, 21 a time of day, and 46 a duration.
STYLES = "".join(f'<xf numFmtId="{number}"/>' for number in (0, 22, 21, 46))
DAY = datetime.timedelta(days=1)


def cell(place, value):
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return f'<c r="{place}" s="1"><v>{(value - datetime.datetime(1899, 12, 30)) / DAY}</v></c>'
    if isinstance(value, datetime.timedelta):
        return f'<c r="{place}" s="{2 if value < DAY else 3}"><v>{value / DAY}</v></c>'
    if isinstance(value, str):
        return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
    return f'<c r="{place}"><v>{value}</v></c>'


def row(number, values):
    cells = "".join(cell(f"{column}{number}", value) for column, value in zip("ABCD", values, strict=False))
    return f'<row r="{number}">{cells}</row>'


def workbook(path, **sheets):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as parts:
        names = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="s{n}"/>' for n, name in enumerate(sheets, 1))
        links = "".join(
            f'<Relationship Id="s{n}" Type="{RELATIONS}/worksheet" Target="worksheets/s{n}.xml"/>'
            for n in range(1, len(sheets) + 1)
        )
        root = f'<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>'
        parts.writestr("_rels/.rels", f"<Relationships>{root}</Relationships>")
        parts.writestr(
            "xl/workbook.xml", f'<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}"><sheets>{names}</sheets></workbook>'
        )
        parts.writestr("xl/styles.xml", f'<styleSheet xmlns="{MAIN}"><cellXfs>{STYLES}</cellXfs></styleSheet>')
        parts.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        for n, rows in enumerate(sheets.values(), 1):
            data = "".join(row(number, values) for number, values in enumerate(rows, 1))
            parts.writestr(
                f"xl/worksheets/s{n}.xml", f'<worksheet xmlns="{MAIN}"><sheetData>{data}</sheetData></worksheet>'
            )
    return str(path)


def command(*arguments):
    return subprocess.run(["uniword", "--json", *arguments], capture_output=True, text=True)


def fields(done, name):
    return [json.loads(line)[name] for line in done.stdout.splitlines()]


def test_a_workbook_is_a_table_a_sheet_or_a_log(tmp_path):
    samples = [["[Data]"], ["Lane", "Sample_ID", "index"], [1, "a, b", "ACGTAC"], [], [1, "c", "ACGTAA"]]
    log = [["Runs of May"], ["run", "step", "at"], [7, "close", 2.5], [7, "open", 1]]
    book = workbook(tmp_path / "both.xlsx", Empty=[], Samples=samples, Log=log)
    assert "--worksheet" in command("check", "-i", book).stderr
    assert fields(command("check", "-i", book, "--worksheet", "samples"), "close_to") == [None, "a, b"]
    events = ["--case", "run", "--event", "step", "--time", "at"]
    done = command("normalize", "-k", "2", "-i", book, "--worksheet", "Log", *events)
    assert (fields(done, "id"), fields(done, "word")) == (["7"], ["open,close"])
    one = workbook(tmp_path / "one.xlsx", Empty=[], Words=[["word"], ["abba"]])
    assert fields(command("index", "-i", one, "--column", "word"), "index") == [2]


def test_a_workbook_that_is_cut_off_or_too_large_is_refused(tmp_path):
    book = tmp_path / "large.xlsx"
    workbook(book, Words=[["word"], ["a" * 30_000_000]])
    done = command("index", "-i", str(book), "--column", "word", "--max-memory", "20M")
    assert (done.returncode, done.stdout) == (2, "") and "--max-memory" in done.stderr
    book.write_bytes(book.read_bytes()[:-40])
    done = command("index", "-i", str(book), "--column", "word")
    assert (done.returncode, done.stdout) == (2, "") and "large.xlsx" in done.stderr


def test_a_workbook_that_understates_its_size_is_refused(tmp_path):
    book = workbook(tmp_path / "false.xlsx", Words=[["word"], ["abba"]])
    with zipfile.ZipFile(book, "a", zipfile.ZIP_DEFLATED) as parts:
        parts.writestr("xl/media/image1.bmp", bytes(30_000_000))
        parts.getinfo("xl/media/image1.bmp").file_size = 10
    done = command("index", "-i", book, "--column", "word", "--max-memory", "20M")
    assert (done.returncode, done.stdout) == (2, "") and "damaged" in done.stderr


def test_a_streamed_workbook_is_held_to_the_budget(tmp_path):
    """An archive that was written without seeking gives each size only after the part."""
    plain, book = workbook(tmp_path / "plain.xlsx", Words=[["word"], ["abba"]]), tmp_path / "streamed.xlsx"
    with zipfile.ZipFile(plain) as parts, book.open("wb") as file:
        stream = types.SimpleNamespace(write=file.write, flush=file.flush)
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as streamed:
            for name in parts.namelist():
                streamed.writestr(name, parts.read(name))
            streamed.writestr("xl/media/image1.bmp", bytes(30_000_000))
    assert fields(command("index", "-i", str(book), "--column", "word"), "index") == [2]
    done = command("index", "-i", str(book), "--column", "word", "--max-memory", "20M")
    assert (done.returncode, done.stdout) == (2, "") and "--max-memory" in done.stderr


def test_dates_and_durations_sort_a_log(tmp_path):
    steps = [0, 0.25, 59, 61, 3599, 3601, 36_000]
    spans = [datetime.timedelta(seconds=seconds) for seconds in steps]
    longer = [datetime.timedelta(hours=hours) for hours in (9, 23, 25, 47, 49, 99, 101)]
    dates = [datetime.datetime(2023, 12, 31, 23) + span for span in spans]
    for times in (spans, longer, dates):
        rows = [[event, time] for event, time in zip("abcdefg", times, strict=True)]
        book = workbook(tmp_path / "log.xlsx", Log=[["step", "at"], *reversed(rows)])
        done = command("normalize", "-k", "7", "-i", book, "--event", "step", "--time", "at")
        assert fields(done, "word") == ["a,b,c,d,e,f,g"], done.stderr


def test_a_single_column_is_a_list_wherever_it_stands(tmp_path):
    book = workbook(tmp_path / "list.xlsx", Words=[[None, None, "abba"], [None, None, "ba"]])
    assert fields(command("index", "-i", book), "index") == [2, 1]
