from tests.roles import ACCOUNTS, HEADS, WARD

ROUTES = [(ACCOUNTS, "home"), (WARD, "ward"), (HEADS, "period-delete")]
