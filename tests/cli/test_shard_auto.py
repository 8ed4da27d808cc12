"""`--shard auto` under the variables that each system documents."""

import os

import pytest

LISTING = ["list", "permutations", "-n", 5]


@pytest.fixture(autouse=True)
def outside_any_job(monkeypatch):
    for name in list(os.environ):
        if name.startswith(("SLURM_", "OMPI_", "PMI_", "JOB_COMPLETION_")):
            monkeypatch.delenv(name)


def array(**values):
    return {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in values.items()}


def open_mpi(rank, size):
    return {"OMPI_COMM_WORLD_RANK": str(rank), "OMPI_COMM_WORLD_SIZE": str(size)}


def step(task, tasks):
    return {"SLURM_PROCID": str(task), "SLURM_STEP_NUM_TASKS": str(tasks), "SLURM_STEP_ID": "0"}


SCRIPT = {"SLURM_JOB_ID": "7", "SLURM_SUBMIT_DIR": "/", "SLURM_PROCID": "0", "SLURM_NTASKS": "8"}


@pytest.mark.parametrize(
    ("env", "option", "shard"),
    [
        (array(ID=0, MIN=0, MAX=3, STEP=1, COUNT=4), "auto", "1/4"),
        (array(ID=12, MIN=10, MAX=13, STEP=1, COUNT=4), "auto/4", "3/4"),
        (array(ID=7, MIN=1, MAX=7, STEP=2, COUNT=4), "auto", "4/4"),
        (array(ID=5, MIN=1, MAX=8, STEP=2, COUNT=4), "auto", "3/4"),
        (array(ID=5, MIN=1, MAX=7, COUNT=4), "auto", "3/4"),
        (array(ID=2, MIN=1, MAX=3), "auto", "2/3"),
        (array(ID=2, MIN=1, COUNT=3) | SCRIPT, "auto", "2/3"),
        (array(ID=2, MIN=1, COUNT=3) | SCRIPT | step(1, 2), "auto", "4/6"),
        (array(ID=2, MIN=1, COUNT=3) | SCRIPT | step(0, 1), "auto", "2/3"),
        (SCRIPT | step(2, 4), "auto", "3/4"),
        ({"SLURM_PROCID": "2", "SLURM_NTASKS": "5"}, "auto", "3/5"),
        (open_mpi(1, 3), "auto", "2/3"),
        (open_mpi(4, 8) | SCRIPT | step(1, 2), "auto", "5/8"),
        ({"PMI_RANK": "2", "PMI_SIZE": "3"} | SCRIPT, "auto", "3/3"),
        ({"JOB_COMPLETION_INDEX": "0"}, "auto/5", "1/5"),
        ({"JOB_COMPLETION_INDEX": "1"} | open_mpi(0, 2), "auto/6", "3/6"),
    ],
)
def test_the_shard_comes_from_the_job(pingala, tmp_path, env, option, shard):
    pingala.ok(*LISTING, "--shard", option, "-o", "part{shard}", env=env)
    assert (tmp_path / f"part{shard.split('/')[0]}").read_text() == pingala.ok(*LISTING, "--shard", shard)


@pytest.mark.parametrize(
    ("env", "option", "cause"),
    [
        ({}, "auto", "not a Slurm"),
        ({}, "auto/4", "not a Slurm"),
        (SCRIPT, "auto", "srun"),
        (array(ID=2, MIN=1, MAX=8, STEP=1, COUNT=3), "auto", "evenly spaced"),
        (array(ID=2, MIN=1, MAX=7, STEP=2, COUNT=4), "auto", "evenly spaced"),
        ({"JOB_COMPLETION_INDEX": "1"}, "auto", "auto/N"),
        ({"JOB_COMPLETION_INDEX": "5"}, "auto/5", "only 5"),
        ({"JOB_COMPLETION_INDEX": "-1"}, "auto/5", "JOB_COMPLETION_INDEX"),
        (open_mpi(0, 2), "auto/3", "has 2 shards"),
        ({}, "4/3", "1..3"),
        ({}, "1/0", "at least one"),
        ({}, "3", "I/N"),
    ],
)
def test_a_doubtful_shard_is_refused(pingala, env, option, cause):
    assert cause in pingala.fails(2, *LISTING, "--shard", option, env=env)
