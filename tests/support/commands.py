import os
import subprocess


def output_of(*command, env=None, stdin="", timeout=1500, **options):
    """Standard output of a command that must succeed. `env` adds to the environment."""
    done = subprocess.run(
        list(map(str, command)),
        env=os.environ | {name: str(value) for name, value in (env or {}).items()},
        input=stdin,
        capture_output=True,
        text=True,
        timeout=timeout,
        **options,
    )
    assert done.returncode == 0, (
        f"{command[0]} gave {done.returncode}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}"
    )
    return done.stdout


def flags_for(prefix):
    """What pkg-config says a program needs to build against the copy installed at `prefix`."""
    directory = next(prefix.rglob("pingala.pc")).parent
    return output_of(
        "pkg-config", "--cflags", "--libs", "pingala", env={"PKG_CONFIG_PATH": directory}
    ).split()
