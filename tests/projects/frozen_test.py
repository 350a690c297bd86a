"""frozen_test.py WEFT: projects of every release still open, and look as they did."""

import copy
import sys
import unittest

sys.dont_write_bytecode = True
import frozen

WEFT = sys.argv.pop(1)
FEATURES = frozen.FOLDER / "1.0" / "features.json"


def reference_of(project):
    return frozen.read_picture(project.with_suffix(".png"))


class Pictures(unittest.TestCase):
    maxDiff = None

    def test_every_frozen_project_matches_its_reference(self):
        self.assertIn(FEATURES, frozen.projects())
        for project in frozen.projects():
            with self.subTest(project=str(project)):
                self.assertEqual(frozen.mismatches(frozen.render(WEFT, project), reference_of(project)), {})

    def test_a_changed_parameter_or_seed_fails_the_comparison(self):
        def mismatches(*options):
            return frozen.mismatches(frozen.render(WEFT, FEATURES, *options), reference_of(FEATURES))

        self.assertEqual(list(mismatches("--set", "plain.value=0.26")), ["plain"])
        self.assertIn("grain", mismatches("--seed", "8"))

    def test_one_wrong_pixel_or_a_faint_shift_fails_the_comparison(self):
        pictures = frozen.render(WEFT, FEATURES)
        sheet = frozen.sheet_of(pictures)
        plain = pictures["plain"]
        level = plain.getpixel((0, 0))[0]
        plain.putpixel((5, 5), (level, level + frozen.WORST_TOLERANCE, level, 255))
        self.assertEqual(frozen.mismatches(pictures, sheet), {})
        plain.putpixel((5, 5), (level, level, level, 254 - frozen.WORST_TOLERANCE))
        self.assertEqual(list(frozen.mismatches(pictures, sheet)), ["plain"])
        plain.paste((level + 1, level, level, 255), (0, 0, *plain.size))
        self.assertEqual(list(frozen.mismatches(pictures, sheet)), ["plain"])


class Names(unittest.TestCase):
    maxDiff = None
    current = frozen.current_types(WEFT)

    def test_every_type_is_used_by_a_frozen_project(self):
        unused = {node["type"] for node in self.current} - frozen.used_types(frozen.projects())
        self.assertEqual(unused, set(), "see format_1/README.md")

    def test_no_released_name_default_or_range_is_gone(self):
        self.assertEqual(list(frozen.broken_promises(frozen.frozen_interfaces(), self.current)), [])

    def test_each_kind_of_loss_is_noticed(self):
        def param(node, name):
            return next(item for item in node["params"] if item["name"] == name)

        losses = {
            "it is gone": lambda node: node.update(type="mix"),
            "mask of its inputs is gone": lambda node: node["inputs"].pop(2),
            "out of its outputs is gone": lambda node: node["outputs"].pop(0),
            "mode of its params is gone": lambda node: param(node, "mode").update(name="kind"),
            "mode of its params has lost a choice, or moved one": lambda node: param(node, "mode")["choices"].pop(1),
            "opacity of its params has another default": lambda node: param(node, "opacity").update(default=0.5),
            "opacity of its params has a narrower range": lambda node: param(node, "opacity").update(min=0.1),
            "mask now needs a link": lambda node: node["inputs"][2].update(optional=False),
        }
        for fault, lose in losses.items():
            changed = copy.deepcopy(self.current)
            lose(next(node for node in changed if node["type"] == "blend"))
            self.assertIn(f"blend: {fault}", list(frozen.broken_promises(frozen.frozen_interfaces(), changed)))


if __name__ == "__main__":
    unittest.main()
