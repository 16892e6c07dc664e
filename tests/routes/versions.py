from tests.roles import HEADS

ROUTES = [(HEADS, "versions version")]
