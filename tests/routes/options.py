from tests.roles import HEADS

ROUTES = [(HEADS, "options options-compare options-adopt")]
