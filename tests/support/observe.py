"""What a script can see of a command, as plain data; and whether a later program still gives it."""
import csv
import hashlib
import io
import json
import math
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from program import ENVIRONMENT, number
from spreadsheets import defined_names, formulas, table_in, values

ANY = "<any>"  # in a record: something must be there, but what it is was never promised
# Prose, and figures whose definition is free to improve.
UNPROMISED = re.compile(r"(reference_)?(period|growth)|lag|equilibria_note|warnings"
                        r"|message|conclusion")
# What rests on the reference solution or on a fit, whose own steps are free to change.
FROM_REFERENCE = re.compile(r".*@ref|(max_)?error|error .*|order|true(_.*)?"
                            r"|parameters|residuals|r_squared|(table_)?sum_of_squares")
# Stepped values may move in their last bits, as the rounding of row times does.
STEPPED, LOOSE = 1e-9, 1e-4
# For a value that is zero but for rounding. The recorded models are of size 1e-3 and more.
NEAR_ZERO = 1e-12


def entries(path):
    lines = path.read_text("utf-8").split("\n")
    return [line for line in lines if line.strip() and not line.startswith("##")]


def questions(release):
    """{name: (command, standard input)} for everything that the release's folder asks."""
    asked = {line: (line, "") for line in entries(release / "commands.txt")}
    whole = "table --case all --format csv"
    for line in entries(release / "models.txt"):
        asked[line] = (f"{whole} -", line.replace(" ¶ ", "\n") + "\n")
    files = release / "files"
    for path in sorted([*files.glob("*.case"), *files.glob("exported-*.xlsx")]):
        asked[path.name] = (f"{whole} {path.name}", "")
        asked[f"text of {path.name}"] = (f"show {path.name}", "")
    return asked


def sampled(rows):
    """A fault in any row is carried into the later ones, so a few stand for all."""
    places = sorted({min(1, len(rows) - 1), len(rows) // 2, len(rows) - 1}) if rows else []
    return {"count": len(rows), "rows": {str(i): rows[i] for i in places}}


def read_delimited(text, delimiter):
    reader = csv.DictReader(io.StringIO(text), delimiter=delimiter)
    rows = [{key: number(cell) for key, cell in row.items()} for row in reader]
    if "quantity" in reader.fieldnames:
        findings = {}
        for row in rows:
            findings.setdefault(row["quantity"], []).append(row)
        return {"columns": reader.fieldnames, "findings": findings}
    if "name" in reader.fieldnames:
        return {"columns": reader.fieldnames, "models": {row["name"]: True for row in rows}}
    cases = {}
    for row in rows:
        cases.setdefault(str(row.pop("case", "")), []).append(row)
    return {"columns": reader.fieldnames, "cases": {k: sampled(v) for k, v in cases.items()}}


def read_printed(text):
    """The rows of a text, Markdown or LaTeX table: the lines that hold only numbers."""
    lines = [re.sub(r"[|&$\\]", " ", line).split() for line in text.splitlines()]
    return [" ".join(words) for words in lines
            if words and all(isinstance(number(word), float) for word in words)]


def read_workbook(path):
    cached, live = values(path), formulas(path)
    found = {"sheets": cached.sheetnames, "names": {}, "tables": {}, "formulas": {}}
    for (name, scope), reference in defined_names(path).items():
        if not name.startswith("_xlnm."):
            sheet, cell = reference.rsplit("!", 1)
            key = name if scope is None else f"{cached.sheetnames[scope]}!{name}"
            found["names"][key] = cached[sheet.strip("'")][cell.replace("$", "")].value
    for sheet in cached:
        if any(cell.value in ("n", "row") for cell in sheet["A"]):
            found["tables"][sheet.title] = sampled(table_in(sheet))
            found["formulas"][sheet.title] = {
                name: True for name, cell in table_in(live[sheet.title])[1].items()
                if str(cell).startswith("=")}
    return found


def read_output(words, text, folder):
    target = next((b for a, b in zip(words, words[1:]) if a in ("-o", "--output")), "")
    if target.endswith(".xlsx"):
        return read_workbook(folder / target)
    if target.endswith((".svg", ".png", ".pdf")):
        return {"starts": (folder / target).read_bytes()[1:4].decode()}
    if target:
        text = (folder / target).read_text("utf-8")
    form = next((b for a, b in zip(words, words[1:]) if a == "--format"), Path(target).suffix[1:])
    if form in ("csv", "tsv"):
        return read_delimited(text, "," if form == "csv" else "\t")
    if form == "json":
        return json.loads(text)
    if "-h" in words or "--help" in words:
        return {option: True for option in re.findall(r"--[a-z]+", text)}
    if words[0] == "show":
        return {"sha1": hashlib.sha1(text.encode()).hexdigest()}
    return read_printed(text) or {"prints": bool(text)}


def observe(program, release, command, text):
    """Runs it beside copies of the release's files that it names. 'a | b' pipes a to b."""
    with tempfile.TemporaryDirectory() as private:
        folder = Path(private)
        for path in (release / "files").iterdir():
            if path.name in command:
                shutil.copy(path, folder)
        output = text.encode()
        for part in command.removeprefix("~ ").split(" | "):
            words = shlex.split(part)
            done = subprocess.run([program, *words], input=output, capture_output=True, cwd=folder,
                                  env=ENVIRONMENT, timeout=300)
            output = done.stdout
        if done.returncode and not output:
            return {"status": done.returncode, "explains": bool(done.stderr)}
        return {"status": done.returncode, "output": read_output(words, output.decode(), folder)}


def promised(seen, numbers=True):
    """The part of an observation that is to be recorded."""
    if isinstance(seen, dict):
        # How a recovered model is worded may improve; the rows that it gives are recorded apart.
        return {key: ANY if UNPROMISED.fullmatch(key) or key == "model" and isinstance(value, str)
                else promised(value, numbers or key == "status") for key, value in seen.items()}
    if isinstance(seen, list):
        return [promised(item, numbers) for item in seen]
    if isinstance(seen, (int, float)) and not isinstance(seen, bool):
        return float(f"{seen:.12g}") if numbers else ANY
    return seen


def differences(old, new, place="", tolerance=STEPPED):
    """Yields each way in which `new` falls short of the record. More keys, columns and sheets are
    no fault, but the old ones keep their order."""
    if old == ANY:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{place}/{key} is gone"
            elif key in ("columns", "sheets"):
                if [name for name in new[key] if name in value] != value:
                    yield f"{place}/{key} were {value} and are {new[key]}"
            else:
                within = LOOSE if FROM_REFERENCE.fullmatch(key) else tolerance
                yield from differences(value, new[key], f"{place}/{key}", within)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for i, pair in enumerate(zip(old, new)):
            yield from differences(*pair, f"{place}/{i}", tolerance)
    elif isinstance(old, float) and isinstance(new, (int, float)):
        if not math.isclose(old, new, rel_tol=tolerance, abs_tol=NEAR_ZERO):
            yield f"{place} was {old} and is {new}"
    elif old != new:
        yield f"{place} was {old!r} and is {new!r}"
