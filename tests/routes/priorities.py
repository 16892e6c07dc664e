from tests.roles import HEADS, STAFF

ROUTES = [(HEADS, "priorities"), (STAFF, "my-priorities")]
