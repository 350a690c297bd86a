#!/usr/bin/python3
"""freeze.py WEFT: writes the frozen projects and references of the release that WEFT will be."""

import json
import re
import sys
import zlib
from collections import defaultdict

sys.dont_write_bytecode = True
import frozen

# Inputs come from files, so that a fault in one node shows in that node's pictures alone.
SOURCES = ("photo", "height", "tint")
LISTS = {
    "gradient": [[0.1, "#204"], [0.45, [0.9, 0.4, 0.1, 0.7]], [0.9, "#efd"]],
    "curve": [[0, 0.1], [0.3, 0.6], [0.7, 0.4], [1, 0.9]],
    "points": [[0.15, 0.2], [0.8, 0.3], [0.6, 0.85], [0.3, 0.55]],
    "text": "Hé 1\nAV",
    "formula": "mix(a, b.r, u) * 0.7 + c * d * v / 3",
}
# Values without which these would make too little difference to see.
SHOWN_BY = {
    ("blur", "border"): {"step": 0},
    ("blur", "alpha"): {"step": 7},
    ("dots", "profile"): {"count": 3, "size": 1.2, "softness": 0.8},
    ("light", "wrap"): {"mode": "point", "color": "#fff", "position": 0.1},
    ("paste", "wrap"): {"position": 0.1},
    ("pattern", "tiles"): {"mode": "truchet", "frequency": 4, "width": 0.3},
    ("scratches", "profile"): {"count": 6, "width": 12, "softness": 0.9},
    ("shape", "profile"): {"outline": 0, "softness": 0.8},
}


def source_path(name):
    return f"../1.0/parts/{name}.png"


def explicit_number(param, default, salt):
    """Near the default, and different for each parameter, so that no two can be swapped unseen."""
    spread = zlib.crc32(f"{param['name']}{salt}".encode()) % 100 / 100
    if param["type"].startswith("integer"):
        step = 1 + salt
        return default + step if default + step <= param["max"] else default - 1
    typical = {"degrees": 90, "pixels": 16}.get(param["unit"], min(param["max"], 1))
    value = default * (0.6 + 0.3 * spread) if default else typical * (0.1 + 0.2 * spread)
    return round(value if value >= param["min"] else default * (1.2 + 0.3 * spread), 3)


def explicit_value(param):
    kind, default = param["type"], param["default"]
    if kind in ("number", "integer"):
        return explicit_number(param, default, 0)
    if kind in ("number_pair", "integer_pair"):
        pair = default if isinstance(default, list) else [default] * 2
        return [explicit_number(param, number, axis) for axis, number in enumerate(pair)]
    if kind == "matrix":
        return [[round(number * 0.8 + (x - y + 1) / 40, 3) for x, number in enumerate(row)]
                for y, row in enumerate(default)]
    if kind == "color":
        return f"#{zlib.crc32(param['name'].encode()) % 0x1000000:06x}"
    return {"seed": 5, "image": source_path("tint"), **LISTS}.get(kind, default)


def uses_of(node):
    """Each is a name, a node, and whether all of its outputs are kept."""
    name, params = node["type"], node["params"]
    links = {port["name"]: SOURCES[index % 3] for index, port in enumerate(node["inputs"])}
    required = {port["name"]: links[port["name"]] for port in node["inputs"] if not port["optional"]}
    files = {param["name"]: source_path("photo") for param in params if param["type"] == "image"}
    yield name, {"type": name, "inputs": required, "params": files}, True

    values = {param["name"]: explicit_value(param) for param in params}
    if values or links != required:
        yield f"{name}_set", {"type": name, "inputs": links, "params": values}, True
    for param in params:
        others = [not param["default"]] if param["type"] == "boolean" else param["choices"] or []
        for other in others:
            if other != param["default"]:
                shown = {**values, **SHOWN_BY.get((name, param["name"]), {}), param["name"]: other}
                changed = {"type": name, "inputs": links, "params": shown}
                yield f"{name}_{param['name']}_{str(other).lower()}", changed, False


def project_text(types):
    nodes, outputs = {}, {}
    for node in types:
        for name, use, every_output in uses_of(node):
            nodes[name] = {key: value for key, value in use.items() if value}
            outputs[name] = name
            for port in node["outputs"][1:] if every_output else []:
                outputs[f"{name}-{port['name']}"] = f"{name}.{port['name']}"
    sources = {name: {"type": "image", "params": {"path": source_path(name)}} for name in SOURCES}

    def block(items):
        lines = (f'    "{name}": {json.dumps(item, ensure_ascii=False)}' for name, item in items.items())
        return "{\n" + ",\n".join(lines) + "\n  }"

    return (f'{{\n  "weft": 1,\n  "size": [{2 * frozen.WIDTH}, {2 * frozen.HEIGHT}],\n'
            f'  "nodes": {block(sources | nodes)},\n  "outputs": {block(outputs)}\n}}\n')


def main(weft):
    release = re.search(r"\d+\.\d+", frozen.run(weft, "--version"))[0]
    folder = frozen.FOLDER / release
    folder.mkdir(exist_ok=True)
    types = frozen.current_types(weft)
    interfaces = (json.dumps(frozen.interface_of(node)) + "\n" for node in types)
    (folder / "types.jsonl").write_text("".join(interfaces))

    released = frozen.used_types(file for file in frozen.projects() if file.parent != folder)
    families = defaultdict(list)
    for node in types:
        if node["type"] not in released:
            families[node["family"]].append(node)
    for file in folder.glob("nodes_*"):
        file.unlink()
    for family, members in families.items():
        (folder / f"nodes_{family}.json").write_text(project_text(members), encoding="utf-8")

    for project in frozen.projects(release):
        pictures = frozen.render(weft, project)
        frozen.sheet_of(pictures).save(project.with_suffix(".png"), optimize=True)
        print(f"{project.relative_to(frozen.FOLDER)}: {len(pictures)} outputs")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
