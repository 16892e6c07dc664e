from tests.roles import HEADS, STAFF

ROUTES = [(STAFF, "my-wishes"), (HEADS, "wishes wish-settings nurse-wishes wish-cell")]
