from tests.roles import HEADS

ROUTES = [(HEADS, "open-shifts")]
