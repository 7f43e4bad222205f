"""Make small random changes to lineage/ and the three readers, one at a time, and count those that the tests do not notice.

    python benchmarks/mutations.py [--count 40] [--seed 1]

It works on a copy of the project. Needs the packages of the `test` extra.
"""

import argparse
import ast
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LANGUAGES = "sas", "r", "python"
FOLDERS = ["lineage", *(f"languages/{language}" for language in LANGUAGES)]
TESTS = ["tests/cases", "tests/languages", "tests/lineage", "tests/rules/code", "tests/trace"]
OPPOSITES = {
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is,
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt,
}  # fmt: skip


def mutate(node, chance):
    """Turn a comparison round, drop one operand of AND or OR, or take one branch of a conditional expression."""
    if isinstance(node, ast.Compare):
        node.ops[0] = OPPOSITES[type(node.ops[0])]()
    elif isinstance(node, ast.BoolOp):
        node.values[chance.randrange(len(node.values))] = ast.Constant(isinstance(node.op, ast.And))
    else:
        node.test = ast.Constant(chance.random() < 0.5)


def targets(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.Compare | ast.BoolOp | ast.IfExp)]


def is_noticed(copy, file):
    """A change in one language's reader skips the tests of the other two."""
    own = [language for language in LANGUAGES if language in file.parts]
    others = [language for language in LANGUAGES if own and language not in own]
    skipped = [f"--ignore=tests/languages/{language}" for language in others]
    skipped += ["-m", " and ".join(f"not {language}" for language in others)]
    command = [sys.executable, "-m", "pytest", "-x", "-q", "--tb=no", "-p", "no:cacheprovider", *skipped, *TESTS]
    try:
        return subprocess.run(command, cwd=copy, capture_output=True, timeout=600).returncode != 0
    except subprocess.TimeoutExpired:
        return True


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    chance, survivors = random.Random(options.seed), 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(ROOT, Path(scratch, "project"), ignore=shutil.ignore_patterns(".*"))
        if is_noticed(copy, Path()):
            sys.exit("The tests fail with no change.")
        files = sorted(file for folder in FOLDERS for file in (copy / "defx_hooks" / folder).rglob("*.py"))
        places = [(file, index) for file in files for index in range(len(targets(ast.parse(file.read_bytes()))))]
        for file, index in chance.sample(places, options.count):
            tree = ast.parse(original := file.read_bytes())
            node = targets(tree)[index]
            before = ast.unparse(node)
            mutate(node, chance)
            file.write_text(ast.unparse(tree), encoding="utf-8")
            if not is_noticed(copy, file.relative_to(copy)):
                survivors += 1
                print(f"{file.relative_to(copy)}:{node.lineno}: {before}  ->  {ast.unparse(node)}", flush=True)
            file.write_bytes(original)
    print(f"The tests noticed {options.count - survivors} of {options.count} changes.")


if __name__ == "__main__":
    main()
