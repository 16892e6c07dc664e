"""CP-SAT's parameters, which by default suit eight cores or more."""

from ortools.sat.python import cp_model

ENOUGH_WORKERS_FOR_DEFAULTS = 8
ROOT_LP_ITERATIONS = 100_000
SEEDS = 2**31


def tuned_solver(*, workers: int, seed: int, seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_time_in_seconds = seconds
    parameters.random_seed = seed % SEEDS
    parameters.num_workers = workers
    # The model is written nearly as presolve would leave it, so these passes only delay the
    # first roster.
    parameters.max_presolve_iterations = 1
    parameters.symmetry_level = 0
    parameters.cp_model_probing_level = 0
    # The first relaxation gives most of the bound: solve it in one go, with no probing between.
    parameters.root_lp_iterations = ROOT_LP_ITERATIONS
    parameters.use_sat_inprocessing = False
    # A lone worker takes turns between the searches, or its first roster would wait for the bound.
    parameters.interleave_search = workers == 1
    if workers < ENOUGH_WORKERS_FOR_DEFAULTS:
        # Rosters have a tight relaxation. One search follows it, and the rest improve locally.
        parameters.subsolvers.append("max_lp")
        parameters.num_full_subsolvers = 1
    return solver
