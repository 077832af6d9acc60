"""Times the reading of a model file by Anyplex and by HiGHS, in turns, as plain MPS and as plain LP.

The times are medians.
"""

import argparse
import gzip
import json
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

import highspy


def time_anyplex(solver: str, path: Path) -> float:
    command = [solver, "solve", str(path), "--json", "--time-limit", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        line = next(line for line in process.stdout if line.startswith(' "seconds"'))
        process.kill()
    return float(json.loads("{" + line.rstrip(",\n") + "}")["seconds"]["read"])


def time_highs(path: Path) -> float:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    start = time.perf_counter()
    if highs.readModel(str(path)) == highspy.HighsStatus.kError:
        raise SystemExit(f"HiGHS cannot read {path.name}")
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="an MPS file, plain or gzipped")
    parser.add_argument("--solver", default="target/release/anyplex")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    if not options.file.name.removesuffix(".gz").endswith(".mps"):
        parser.error(f"{options.file} does not end in .mps or .mps.gz")
    with tempfile.TemporaryDirectory() as folder:
        path, content = Path(folder) / options.file.name.removesuffix(".gz"), options.file.read_bytes()
        path.write_bytes(gzip.decompress(content) if options.file.suffix == ".gz" else content)
        converted = path.with_suffix(".lp")
        subprocess.run([options.solver, "convert", "--quiet", path, converted], check=True)
        for file in (path, converted):
            rounds = [(time_anyplex(options.solver, file), time_highs(file)) for _ in range(options.rounds)]
            ours, theirs = (median(times) for times in zip(*rounds, strict=True))
            print(f"{file.name}: Anyplex {ours:.3f} s, HiGHS {theirs:.3f} s, ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
