from tests.roles import ANYONE

ROUTES = [(ANYONE, "healthz translations")]
