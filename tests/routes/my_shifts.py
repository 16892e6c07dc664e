from tests.roles import ANYONE, STAFF

ROUTES = [(ANYONE, "feed"), (STAFF, "my-shifts")]
