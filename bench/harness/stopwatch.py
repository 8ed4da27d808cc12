"""The program that `time_python` starts."""

import hashlib
import json
import statistics
import sys
import time


def sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def main() -> None:
    sys.set_int_max_str_digits(0)
    job = json.loads(sys.argv[1])
    names: dict[str, object] = {"sha256": sha256}
    exec(job["setup"], names)
    code = compile(job["expression"], "<benchmark>", "eval")
    times = []
    for _ in range(job["runs"]):
        names.pop("result", None)
        start = time.perf_counter()
        names["result"] = eval(code, names)
        times.append(time.perf_counter() - start)
    print(json.dumps([statistics.median(times), str(eval(job["answer"], names))]))


if __name__ == "__main__":
    main()
