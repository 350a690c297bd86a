"""Rendering frozen projects, and comparing them with their references. See format_1/README.md."""

import json
import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageStat

FOLDER = Path(__file__).resolve().parent / "format_1"
WIDTH, HEIGHT = 40, 30
COLUMNS = 12
# In levels of 255: of any one sample, and of the mean of a channel's differences.
WORST_TOLERANCE = 3
MEAN_TOLERANCE = 0.5


def run(weft, *arguments):
    """What the program prints. Its errors go to ours."""
    return subprocess.run([weft, *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def current_types(weft):
    """Every built-in node and library subgraph."""
    return json.loads(run(weft, "nodes", "--json"))


def read_json(file):
    return json.loads(file.read_text(encoding="utf-8"))


def projects(release="*"):
    return sorted(FOLDER.glob(f"{release}/*.json"))


def used_types(files):
    return {node.get("type") for file in files for node in read_json(file)["nodes"].values()}


def render(weft, project, *options):
    """Each output by name, as RGBA, in the project's order."""
    with tempfile.TemporaryDirectory() as folder:
        report = run(weft, "render", project, "-o", folder, "--size", f"{WIDTH}x{HEIGHT}", "--json", *options)
        outputs = json.loads(report)["outputs"]
        return {name: read_picture(outputs[name]["file"]) for name in read_json(project)["outputs"]}


def read_picture(file):
    with Image.open(file) as picture:
        return picture.convert("RGBA")


def box(index):
    """The place of an output in its project's sheet."""
    left, top = index % COLUMNS * WIDTH, index // COLUMNS * HEIGHT
    return left, top, left + WIDTH, top + HEIGHT


def sheet_of(pictures):
    sheet = Image.new("RGBA", (COLUMNS * WIDTH, box(len(pictures) - 1)[3]))
    for index, picture in enumerate(pictures.values()):
        sheet.paste(picture, box(index))
    return sheet


def mismatches(pictures, sheet):
    """The outputs that are past the tolerance, each with how far off it is."""
    found = {}
    for index, (name, picture) in enumerate(pictures.items()):
        difference = ImageStat.Stat(ImageChops.difference(picture, sheet.crop(box(index))))
        worst, mean = max(high for _, high in difference.extrema), max(difference.mean)
        if worst > WORST_TOLERANCE or mean > MEAN_TOLERANCE:
            found[name] = f"off by up to {worst} levels, and by {mean:.2f} on average"
    return found


def interface_of(node):
    """What projects rely on in a type. Links and expressions may pick by place, so order counts."""
    return {
        "type": node["type"],
        "inputs": [{"name": port["name"], "optional": port["optional"]} for port in node["inputs"]],
        "outputs": [{"name": port["name"]} for port in node["outputs"]],
        "params": [
            {key: param[key] for key in ("name", "default", "min", "max", "choices") if param[key] is not None}
            for param in node["params"]
        ],
    }


def frozen_interfaces():
    files = sorted(FOLDER.glob("*/types.jsonl"))
    return [json.loads(line) for file in files for line in file.read_text(encoding="utf-8").splitlines()]


def broken_promises(frozen, current):
    """What a project that uses the `frozen` types could no longer count on."""
    types = {node["type"]: interface_of(node) for node in current}
    for old in frozen:
        new = types.get(old["type"])
        for fault in changes(old, new) if new else ["it is gone"]:
            yield f"{old['type']}: {fault}"


def changes(old, new):
    for group in "inputs", "outputs", "params":
        items = {item["name"]: item for item in new[group]}
        for item in old[group]:
            faults = item_changes(item, items[item["name"]]) if item["name"] in items else ["is gone"]
            yield from (f"{item['name']} of its {group} {fault}" for fault in faults)
    for group in "inputs", "outputs":
        if old[group] and new[group] and old[group][0]["name"] != new[group][0]["name"]:
            yield f"another of its {group} comes first"
    required = {port["name"] for port in old["inputs"] if not port["optional"]}
    for port in new["inputs"]:
        if not port["optional"] and port["name"] not in required:
            yield f"{port['name']} now needs a link"


def item_changes(old, new):
    if old.get("default") != new.get("default"):
        yield "has another default"
    if "min" in old and (new.get("min", old["min"]) > old["min"] or new.get("max", old["max"]) < old["max"]):
        yield "has a narrower range"
    choices = old.get("choices", [])
    if new.get("choices", [])[: len(choices)] != choices:
        yield "has lost a choice, or moved one"
