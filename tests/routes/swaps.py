from tests.roles import HEADS, STAFF

ROUTES = [(HEADS, "swaps"), (STAFF, "my-swaps swap-offer")]
