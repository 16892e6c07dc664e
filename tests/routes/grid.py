from tests.roles import HEADS, WARD

ROUTES = [(WARD, "published"), (HEADS, "roster grid")]
