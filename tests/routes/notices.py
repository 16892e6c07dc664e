from tests.roles import HEADS

ROUTES = [(HEADS, "not-told")]
