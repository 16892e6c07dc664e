from tests.roles import ADMINISTRATORS, HEADS

ROUTES = [(HEADS, "audit"), (ADMINISTRATORS, "accounts-audit")]
