from tests.roles import HEADS

ROUTES = [(HEADS, "why")]
