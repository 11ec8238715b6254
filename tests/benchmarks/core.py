"""The calculation beside its peers, with safeguards and sizing, and as the problem grows.

Each row is (work, measured, target, met). Peer and earthwall take turns, and a ratio is the median of those turns.
"""

import json
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median

import earthwall
import earthwall_export
from earthwall.examples import examples
from tests.benchmarks.problems import PROBLEMS, SAND, B, on_springs
from tests.benchmarks.timing import seconds_for
from tests.core.walls import changed, leaves

TURNS = 5
AGREEMENT = 0.01
# Digging, lythosspwa scales a spring's pressure with the stress; earthwall keeps its excess over the pressure at rest,
# as D-Sheet Piling does. Over several stages the two are different models.
OTHER_MODEL = {"E": 0.05}
PEERS = ["lythosspwa==0.1.1", "slipsurface-wall==0.1.0", "openseespy==3.7.1.2", "pyslope==1.4.0", "numpy", "scipy"]


def install_peers(folder):
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    install = [folder / "bin" / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*install, *PEERS], check=True)
    subprocess.run([*install, "--no-deps", "geotech-staff-engineer==5.33.0"], check=True)


@contextmanager
def peers_in(folder):
    """Yields a function that has a peer solve and time one problem."""
    command = [folder / "bin" / "python", Path(__file__).with_name("peers.py")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **pipes) as process:

        def ask(work):
            print(work, file=process.stdin, flush=True)
            if not (line := process.stdout.readline()):
                sys.exit(f"the peers stopped (OpenSeesPy needs BLAS and LAPACK): see `{command[0]} {command[1]}`")
            return json.loads(line)

        yield ask


def timer(request):
    return partial(seconds_for, partial(earthwall.design, request))


def in_turns(first, second):
    """The median time of each in ms, and the median ratio of the first to the second."""
    turns = [(first(), second()) for _ in range(TURNS)]
    ones, others = zip(*turns, strict=True)
    return 1000 * median(ones), 1000 * median(others), median(one / other for one, other in turns)


def against_peers(ask):
    for letter, problem in PROBLEMS.items():
        answers = problem.answers(earthwall.design(problem.request))
        first = {peer: ask(f"{letter} {peer}") for peer in problem.peers}
        pairs = [pair for found in first.values() for pair in zip(answers, found["answers"], strict=True)]
        apart = max(abs(ours / theirs - 1) for ours, theirs in pairs)
        assert apart <= OTHER_MODEL.get(letter, AGREEMENT), f"the answers to {letter} differ: {pairs}"
        assert letter != "G" or pairs[0][0] <= pairs[0][1], f"the peer found a lower factor: {pairs}"
        peer = min(first, key=lambda name: first[name]["seconds"])
        theirs, ours, ratio = in_turns(lambda work=f"{letter} {peer}": ask(work)["seconds"], timer(problem.request))
        measured = f"**{ratio:.1f}×** {peer}: {ours:.2f} ms against {theirs:.1f}; answers within {apart:.2%}"
        yield f"{letter}. {problem.title}", measured, f"{problem.target}×", ratio >= problem.target


def with_safeguards(ask):
    for name, request in examples().items():
        slips = earthwall.design(request).slip_circle is not None

        def budget(slips=slips):
            return ask("A lythosspwa")["seconds"] + (ask("G pyslope")["seconds"] / 25 if slips else 0)

        ours, allowed, share = in_turns(timer(request), budget)
        target = "lythosspwa on A" + (", plus pyslope on G ÷ 25" if slips else "")
        yield f"`{name}`, safeguards on", f"{share:.2f} of it: {ours:.1f} ms against {allowed:.1f}", target, share <= 1


def all_automatic(request):
    """Every section, bar and base width left to sizing."""
    sized = {"section", "bar", "base_width"}
    paths = {path[: index + 1] for path, _ in leaves(request) for index, step in enumerate(path) if step in sized}
    changes = dict.fromkeys(paths, "auto")
    if request["type"] != "concrete_wall" and "allowable_bending_stress" not in request["wall"]:
        changes["wall.allowable_bending_stress"] = {"SI": 180, "tf": 1800}[request["units"]]
    return changed(request, changes)


def with_sizing():
    ratios = {name: in_turns(timer(all_automatic(each)), timer(each))[2] for name, each in examples().items()}
    worst = max(ratios, key=ratios.get)
    measured = f"{min(ratios.values()):.1f} to {ratios[worst]:.1f}× one design; the most is `{worst}`"
    yield "each example, sized automatically", measured, "at most 10×", ratios[worst] <= 10


def growth():
    def layered(count):
        layers = [SAND | {"bottom": -25 * (n + 1) / count, "friction_angle": 30 + n % 2} for n in range(count)]
        return timer(changed(B, {"ground.layers": layers, "safeguards": True}))

    def staged(count):
        return timer(on_springs(10, [4 * (n + 1) / count for n in range(count)]))

    def piled(metres):
        result = earthwall.design(examples()["braced-pit"] | {"layout": {"length": metres}})
        return partial(seconds_for, partial(earthwall_export.export, result, ["dxf", "ifc"]))

    for work, make, small in (
        ("layers", layered, 40),
        ("stages", staged, 8),
        ("m of piles, as DXF and IFC", piled, 40),
    ):
        *_, ratio = in_turns(make(10 * small), make(small))
        yield f"{10 * small} against {small} {work}", f"{ratio:.1f}× the time", "at most 12×", ratio <= 12
