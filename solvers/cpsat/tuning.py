"""CP-SAT's parameters, which by default suit eight cores or more."""

from ortools.sat.python import cp_model

ENOUGH_WORKERS_FOR_DEFAULTS = 8
SEEDS = 2**31


def tuned_solver(*, workers: int, seed: int, seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_time_in_seconds = seconds
    parameters.random_seed = seed % SEEDS
    parameters.num_workers = workers
    if workers == 1:
        parameters.linearization_level = 2
    elif workers < ENOUGH_WORKERS_FOR_DEFAULTS:
        # Rosters have a tight relaxation. One search follows it, and the rest improve locally.
        parameters.subsolvers.append("max_lp")
        parameters.num_full_subsolvers = 1
    return solver
