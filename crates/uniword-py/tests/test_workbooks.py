"""The command on workbooks, which are written here from their parts."""

import json
import subprocess
import zipfile

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def cell(place, value):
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
