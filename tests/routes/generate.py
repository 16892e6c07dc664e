from tests.roles import HEADS

ROUTES = [(HEADS, "generate job-panel job-stop")]
