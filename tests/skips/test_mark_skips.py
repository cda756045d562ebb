"""A skipped case must not pass for a passed one, nor hide a failed one."""

import subprocess
import sys
import unittest
from pathlib import Path

MARK_SKIPS = Path(__file__).with_name("mark_skips")
PASSED, FAILED, SKIPPED = 0, 1, 77
CATCH2_SKIP = r"printf 'a_test.cpp:9: warning:\n  skipped: there is no ../shared\n'"


def status(*command):
    return subprocess.run([MARK_SKIPS, *command], capture_output=True, check=False).returncode


def status_of_cases(*bodies):
    cases = "".join(f"  def test_{i}(self): {body}\n" for i, body in enumerate(bodies))
    script = f"import unittest\nclass Cases(unittest.TestCase):\n{cases}unittest.main()"
    return status(sys.executable, "-c", script)


class MarkSkipsTest(unittest.TestCase):
    def test_catch2(self):
        self.assertEqual(status("echo", "All tests passed"), PASSED)
        self.assertEqual(status("sh", "-c", CATCH2_SKIP), SKIPPED)
        self.assertEqual(status("sh", "-c", f"{CATCH2_SKIP}; exit 1"), FAILED)

    def test_catch2_exits_with_its_number_of_failures(self):
        self.assertEqual(status("sh", "-c", f"exit {SKIPPED}"), FAILED)

    def test_unittest(self):
        self.assertEqual(status_of_cases("pass"), PASSED)
        self.assertEqual(status_of_cases("pass", "self.skipTest('absent')"), SKIPPED)
        self.assertEqual(status_of_cases("self.fail()", "self.skipTest('absent')"), FAILED)


if __name__ == "__main__":
    unittest.main()
