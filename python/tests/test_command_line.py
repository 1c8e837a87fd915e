"""The package takes the commands, options and inputs that the program does, and gives the same results."""

import inspect
import io
import json
import pickle
import re
import shlex
import struct
import subprocess
import typing
from pathlib import Path

import pytest
from conftest import ROOT, command_line

import cycalg
from cycalg._program import program

ORDER = b'[quaternion]\na = -1\nb = -11\n[order]\ngenerators = ["i", "(1 + j)/2"]\n'
LATTICES = {
    "order.toml": ORDER,
    "ideal.toml": ORDER + b'[ideal]\ngenerators = [2, "(3 + 2*i + j)/2"]\n',
    "hamilton.toml": b'[quaternion]\na = -1\nb = -1\n[order]\ngenerators = ["i", "j"]\n',
}
FILES = {
    "text.m1": b"1 4 2 2\n10\n21\n",
    "text.m2": b"1 4 2 2\n01\n11\n",
    "binary.b1": struct.pack("<3i2B", 2, 2, 2, 0b11000000, 0b01000000),
    "binary.b2": struct.pack("<3i2B", 2, 2, 2, 0b01000000, 0b10000000),
    "points.m1": b"12 1 3 1\n2\n3\n1\n",
    "points.m2": b"permutation degree=3\n2\n1\n3\n",
    "words": struct.pack("<9i", -1, 3, 2, 1, 2, 0, 1, 0, 2),
    "integers": b"integer matrix rows=2 cols=2\n0 -1\n1 0\n8 0 2 2\n0 1\n1 0\n",
    "atlas.json": b"""{"ringinfo": ["QuadraticField", 5], "polynomial": [-5, 0, 1], "dimensions": [1, 1],
        "denominator": 2, "generators": [[[1, 1]]]}""",
    "half.jl": b"A = quaternion_algebra(QQ, -1, 7//2)",
    "half.sage": b"A = QuaternionAlgebra(QQ, -1, 7//2)",
    "square.g": b"[[[0,1],[1,0]], [[1,1],[0,1]]]",
    "wide.toml": "[quaternion]\r\na = -1\r\nb = -7\r\n".encode("utf-16"),
}

# Every option of a single command must occur here.
LINES = [
    'iso "(-1,-1)" "(-2,-3)" --decide --field="r^2 - 5"',
    'iso quaternion.toml "(-1,-2)" --field="r^2 - 5" --identify="(1 + r)/2"',
    'split "(-1,-1)" --field="GF(9)" --decide',
    'split "(3,-2)" --method=paper --no-reduce --threads=1 --primes=2,3 --timeout=1m --memory=2G --explain',
    'extend "(-1, a*b)" --field="a^2 - 2, b^2 - 3" --automorphism="a -> -a, b -> -b" --decide',
    'norm norm.toml --field="CF(4)" --decide',
    'info "(-1, a)" --field="[1, -2, -1, 1]"',
    'info "f = y^2 + 2; K = nfinit(f); A = alginit(K, [-1, -1]);"',
    'info "(-1, sqrt(2))" --field="Q(sqrt(2), sqrt(3))"',
    "info half.jl",
    "info half.sage",
    "info wide.toml",
    "decompose text",
    'decompose integers --field="GF(2)"',
    'embed "(-1,-1)" --polynomial="w^2 + 19" --field="r^2 - 2" --decide',
    'order "(-1,-11)" --containing="(2 + i + j)/4" --field=Q',
    'order "(-1,-11)" --level=6',
    "info ideal.toml",
    "lattice ideal.toml order.toml --operation=index --field=Q",
    "lattice ideal.toml --operation=left-multiple --element=1+i",
    "lattice hamilton.toml --operation=image --map=iso.json",
    'split order.toml --at=2 --precision=5 --element=i --element="(1 + j)/2"',
    'split "(-1,-1)" --field="t^3 - t + 1" --at="complex 0.66-0.56*I"',
    "principal ideal.toml --field=Q",
    "principal ideal.toml ideal.toml --decide",
    'classes "(-1,-1)" --field="r^2 - 2" --neighbours=r --brandt',
    "iso order.toml order.toml",
    'embed order.toml --polynomial="w^2 + 1" --optimal',
    'automorphisms "(-1,-1)" --field="QuadraticField(5)"',
    'conjugator "(-1,-1)" --from=i --to=j --field="r^2 - 2"',
    'laurent "(-1,-1)" --field="r^2 - 5" --automorphism=-r --expression="1/(1 - x)" --precision=2',
    'idempotents "(-1,-1)" --field="CF(3)"',
    'point "x^2 + y^2 = 3*z^2" --field="r^2 - 3"',
    "module text",
    "module text.m2,text.m1",
    "module text.m1,",
    "module binary",
    "module atlas.json",
    "module square.g",
    'module points --field="GF(3)"',
    'module points words --field="a^2 + 3" --identify=-a',
    'descend text --field="GF(4)"',
    'representations points --field="CF(3)"',
    "representations words",
    "construct --degree=2",
    'construct --degree=2 --field="i^2 + 1" --invariant="(1+i)=1/2" --invariant=3=1/2',
    'convert "(-1, r)" --field="r^2 - 2" --to=table',
    'eval "(-1,-1)" --expression="r + i" --field="r^2 - 2"',
    'eval --map=iso.json "1 + i*j"',
    'eval --map=fenced.md "(-1,-1)" "1 + i*j"',
]
LISTS = {("order", "containing"), ("conjugator", "from"), ("construct", "invariant"), ("split", "element")}
RENAMED = {"from": "from_", "invariant": "invariants", "no-reduce": "reduce", "quiet": "progress"}
# They concern the file of results that `cycalg batch` keeps. The function returns a list.
ONLY_IN_THE_PROGRAM = {("batch", "retry"), ("batch", "shard")}


def run(*words):
    return subprocess.run([program(), *words], capture_output=True, text=True).stdout


@pytest.fixture(autouse=True)
def folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name, contents in (FILES | LATTICES).items():
        Path(name).write_bytes(contents)
    for name in ["quaternion.toml", "norm.toml"]:
        Path(name).symlink_to(ROOT / "examples/inputs" / name)
    stored = cycalg.iso("(-1,-1)", "(-2,-3)").to_json()
    Path("iso.json").write_text(stored)
    Path("fenced.md").write_text(f"```json\n{stored}```\n", encoding="utf-16")


def parts(line):
    """The command, its operands and its options."""
    command, *words = shlex.split(line)
    options = {}
    for name, sign, value in (word[2:].partition("=") for word in words if word.startswith("--")):
        is_list = (command, name) in LISTS
        options[name] = [*options.get(name, []), value] if is_list else value if sign else True
    return command, [word for word in words if not word.startswith("--")], options


def call(command, operands, options):
    keywords = {RENAMED.get(name, name): name != "no-reduce" and x for name, x in options.items()}
    return getattr(cycalg, command)(*operands, **keywords)


def options_of(command):
    return set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", command_line(command, "--help"), re.M)) - {"help"}


def test_every_command_and_option_is_in_the_package_and_is_tried_here():
    listing = command_line("--help").split("Commands:\n")[1].split("\n\n")[0]
    commands = set(re.findall(r"^  (\S+)", listing, re.M)) - {"help", "completions", "man", "gp"}
    assert {"iso", "verify", "batch"} <= commands <= set(cycalg.__all__)
    tried = {(command, name) for command, _, options in map(parts, LINES) for name in options}
    shared = options_of("verify")
    assert {RENAMED.get(name, name) for name in shared} == cycalg.Options.__annotations__.keys()
    for command in commands:
        parameters = inspect.signature(getattr(cycalg, command)).parameters
        for name in options_of(command) - shared:
            if (command, name) not in ONLY_IN_THE_PROGRAM:
                assert RENAMED.get(name, name) in parameters, (command, name)
                assert command == "batch" or (command, name) in tried, (command, name)


@pytest.mark.parametrize("line", LINES)
def test_a_line_gives_the_same_result(line):
    wanted = run(*shlex.split(line), "--format=json")
    assert call(*parts(line)).to_json() == wanted


def test_each_line_and_each_stored_question_serves_in_a_batch():
    questions = [
        {"command": command, "inputs": operands} | options
        for command, operands, options in map(parts, LINES)
        if not {"explain", "map"} & options.keys()
    ]
    inner = cycalg.iso("(-1,-1)", "(-1,-1)")
    questions += [cycalg.conjugator(inner).data["question"], cycalg.eval("i", map=inner).data["question"]]
    questions += [
        {"command": "conic", "inputs": ["x^2 + y^2 = 5*z^2"], "id": 7, "field": None},
        {"command": "eval", "map": "iso.json", "expression": "i"},
        {"command": "split", "inputs": ["(1,1)"]},
        {"command": "split", "inputs": ["(1,1)"], "decide": False},
        {"command": "conjugator", "inputs": ["(-1,-3)"], "map": inner.data},
        {"command": "split", "inputs": "(1,1)"},
    ]
    bad = ["{", "[1]", '{"command": "info", "command": "split", "inputs": ["(1,1)"]}']
    lines = ["```", "# A comment", "", *map(json.dumps, questions), *bad, "```"]
    Path("lines").write_text("\r\n".join(lines), encoding="utf-16")
    records = map(json.loads, run("batch", "lines", "--jobs=1", "--decide").splitlines())
    results = cycalg.batch("lines", jobs=2, decide=True)
    for result, record in zip(results, records, strict=True):
        if record.pop("batch")["status"] == "bad-input":
            assert isinstance(result, cycalg.InputError)
        else:
            assert result.data == record
    # One of them asks for the images of elements, which `decide` would not give.
    assert sum(isinstance(result, cycalg.Error) for result in results) == 6
    assert cycalg.batch(io.StringIO(json.dumps(questions[:2], indent=1)), decide=True) == results[:2]


def test_every_format_is_written_as_the_program_writes_it():
    formats = re.search(r"--format.*?possible values: (.*?)]", command_line("descend", "--help"), re.S)[1]
    [literal, _] = typing.get_args(typing.get_type_hints(cycalg.Options)["format"])
    assert set(typing.get_args(literal)) == set(re.findall(r"\w+", formats))
    cycalg.classes("(-1,-11)", neighbours=2, output=Path("out"), format="dot")
    assert Path("out").read_text() == run("classes", "(-1,-11)", "--neighbours=2", "--format=dot")
    for format in sorted(set(typing.get_args(literal)) - {"dot"}):
        cycalg.descend("text", output=Path("out"), format=format)
        assert Path("out").read_text() == run("descend", "text", f"--format={format}")
    assert cycalg.split("(-1,-1)", field="CF(4)", output="out.gp")
    assert Path("out.gp").read_text() == run("split", "(-1,-1)", "--field=CF(4)", "--format=gp")


@pytest.mark.parametrize("name", [name for name in FILES if name[-1] not in "12"])
def test_open_files_are_read_as_their_paths_are(name):
    command = cycalg.info if name.startswith(("half", "wide")) else cycalg.module
    with open(name, "rb") as file:
        assert command(file) == command(name)


def test_bytes_and_lists_of_files_are_one_input():
    for stem, command in [("binary.b", cycalg.module), ("points.m", cycalg.representations)]:
        wanted, contents = command(stem[:-2]), FILES[stem + "1"] + FILES[stem + "2"]
        assert command([Path(stem + "1"), stem + "2"]) == command(contents) == wanted
    assert cycalg.module(["text.m1"]) == cycalg.module(io.StringIO(FILES["text.m1"].decode()))
    assert cycalg.read(FILES["wide.toml"], "r^2 - 2") == cycalg.quaternion(-1, -7, "r^2 - 2")


def test_stored_results_may_be_open_files_or_those_of_a_batch():
    with open("fenced.md", "rb") as file:
        assert cycalg.verify(file)
    Path("questions").write_text(run("example", "batch"))
    assert cycalg.verify(run("batch", "questions").encode()).data["right"] == 4
    text = cycalg.iso("(-1,-1)", "(-1,-1)").to_json()
    assert cycalg.conjugator(f"```\n{text}```".encode()) == cycalg.conjugator(text)


def test_values_lie_over_the_field_that_was_given():
    f = cycalg.iso(cycalg.quaternion(-1, -1), "(-2,-3)", field=["r^2 - 2", "s^2 - 3"]).map
    assert f(f.source("r*s*i")) ** 2 == -6


def test_eval_gives_the_image_under_each_kind_of_map():
    for result in [
        cycalg.iso("(-1,-1)", "(-2,-3)"),
        cycalg.split("(3,-2)"),
        cycalg.convert("(3,5)", "table"),
    ]:
        x = 2 + result.map.source.gens()[1]
        for stored in [result, result.map, result.data]:
            value = pickle.loads(pickle.dumps(cycalg.eval(x, map=stored)))
            assert value.value == x and value.image == result(x)
    assert cycalg.eval("(3,5)", "i").image is None


@pytest.mark.parametrize(
    ("refused", "words"),
    [
        (lambda: cycalg.info("QuaternionAlgebra(QQ, -1, -1)", field="CF(4)"), "no such input"),
        (lambda: cycalg.info(cycalg.read("quaternion.toml"), field="CF(4)"), "no such input"),
        (lambda: cycalg.module("text.m1"), "beside"),
        (lambda: cycalg.module(["text.m1", "missing"]), "missing"),
        (lambda: cycalg.info(b"[quaternion]\na = 1\nc = 2"), "^<text>:3"),
        (lambda: cycalg.info("(1,1)", format="gp"), "output"),
        (lambda: cycalg.info("(1,1)", output="out.g"), "GAP"),
        (lambda: cycalg.info("(1,1)", output="-"), "regular"),
        (lambda: cycalg.info("(1,1)", output="missing/out"), "folder"),
        (lambda: cycalg.info("(0,1)", output="iso.json"), "zero"),
        (lambda: cycalg.info("iso.json", output="iso.json"), "overwrite"),
        (lambda: cycalg.verify("iso.json", output="iso.json"), "overwrite"),
        (lambda: cycalg.eval("i", map="iso.json", output="iso.json"), "overwrite"),
        (lambda: cycalg.eval("(-1,-3)", "i", map="iso.json"), "starts from"),
        (lambda: cycalg.batch([], output="iso.json"), "cycalg batch"),
        (lambda: cycalg.batch("missing"), "missing"),
        (lambda: cycalg.batch(b"[{"), "JSON"),
    ],
)
def test_what_the_program_refuses_is_refused(refused, words):
    before = Path("iso.json").read_text()
    with pytest.raises(cycalg.InputError, match=words):
        refused()
    assert Path("iso.json").read_text() == before
