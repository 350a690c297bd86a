"""./run.sh lint [FOLDER]...: format, layers, the kernels' restrictions, and clang-tidy."""

import json
import os
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.dont_write_bytecode = True
import layers

SOURCE_FOLDERS = ["app", "engine", "nodes", "tests", "ui"]
BUILD = Path("build/lint")
ONE_LEVEL = "-DHWY_COMPILE_ONLY_STATIC"


def source_files(folders):
    found = (path for folder in folders for path in Path(folder).rglob("*"))
    return sorted(str(path) for path in found if path.suffix in (".h", ".c", ".cpp"))


def joined(name, files):
    """One file that includes them all. Most of a check's time goes into headers that they share."""
    unit = BUILD / "units" / (name.replace("/", "_") + ".cpp")
    unit.parent.mkdir(parents=True, exist_ok=True)
    unit.write_text("".join(f'#include "{Path(file).resolve()}"\n' for file in files))
    return str(unit)


def configured_flags():
    """Each compiled file's flags, from a build that has every part switched on."""
    options = ["-DWEFT_JOIN_SOURCES=OFF", "-DWEFT_TESTS=ON", "-DWEFT_BENCHMARKS=ON", "-DWEFT_FUZZ=ON",
               "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"]
    subprocess.run(["cmake", "-B", BUILD, "-G", "Ninja", *options], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["cmake", "--build", BUILD, "--target", "weft_glad"], check=True,
                   stdout=subprocess.DEVNULL)
    flags = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        kept = [word for word in words[1 : words.index("-o")] if "WEFT_SIMD_SOURCE" not in word]
        flags[os.path.relpath(entry["file"])] = tuple(kept)
    return flags


def tidy_commands(files):
    flags = configured_flags()
    groups = defaultdict(list)
    for file in files:
        if file in flags:
            # Every fuzzer defines the same entry point, so each is checked alone.
            unit = file if file.endswith("_fuzzer.cpp") else os.path.dirname(file)
            groups[unit, flags[file]].append(file)
    for index, ((folder, words), members) in enumerate(groups.items()):
        unit = joined(f"{folder}_{index}", members)
        yield ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy", unit, "--", *words, ONE_LEVEL]


def kernel_commands(files):
    """The player compiles kernels with no exceptions or RTTI, for one SIMD level."""
    kernels = [file for file in files if Path(file).match("nodes/*/*.cpp") and file.startswith("nodes")]
    if kernels:
        yield ["g++", "-std=c++20", "-fsyntax-only", "-I.", "-fno-exceptions", "-fno-rtti", ONE_LEVEL,
               "-DWEFT_PLAYER", joined("kernels", kernels)]


def passes(command):
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        print(result.stdout, flush=True)
    return result.returncode == 0


def main(folders):
    files = source_files(folders or SOURCE_FOLDERS)
    if not files:
        sys.exit(f"lint: there are no sources in {' '.join(folders)}")
    layer_faults = list(layers.faults(files))
    for fault in layer_faults:
        print(fault)
    commands = [["clang-format-19", "--dry-run", "--Werror", *files], *kernel_commands(files),
                *tidy_commands(files)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failed = list(pool.map(passes, commands)).count(False) + bool(layer_faults)
    print(f"lint: {len(files)} files, {len(commands) + 1} checks, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
