from tests.roles import HEADS

ROUTES = [(HEADS, "clashes clash-remedy clash-unpin")]
