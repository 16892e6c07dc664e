from tests.roles import ANYONE

ROUTES = [(ANYONE, "welcome")]
