from tests.roles import HEADS

ROUTES = [(HEADS, "last-days")]
