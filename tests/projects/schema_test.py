"""The schema takes every project that we ship, and refuses what Weft refuses."""

import json
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "docs/weft.schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


def project_with(node):
    return {"weft": 1, "nodes": {"only": node}, "outputs": {"out": "only"}}


class SchemaTest(unittest.TestCase):
    def test_is_a_schema(self):
        VALIDATOR.check_schema(SCHEMA)

    def test_takes_our_projects(self):
        files = list((ROOT / "projects").rglob("*.json"))
        self.assertTrue(files)
        for file in files:
            with self.subTest(file.name):
                VALIDATOR.validate(json.loads(file.read_text(encoding="utf-8")))

    def test_checks_each_type_by_its_declaration(self):
        good = {"sigma": [1, "=2 * wear"], "border": ["wrap", "clamp"], "border_color": "#fa0"}
        self.assertTrue(VALIDATOR.is_valid(project_with({"type": "blur", "params": good})))
        for bad in ({"sigam": 1}, {"sigma": -1}, {"degree": 2.5}, {"border": "none"}, {"border_color": "red"}):
            with self.subTest(bad):
                self.assertFalse(VALIDATOR.is_valid(project_with({"type": "blur", "params": bad})))
        self.assertFalse(VALIDATOR.is_valid(project_with({"type": "blur", "inputs": {"over": "x"}})))


if __name__ == "__main__":
    unittest.main()
