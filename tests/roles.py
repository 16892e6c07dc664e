"""The sets of people to whom a route may be open."""

ANYONE = {"signed out", "outsider", "nurse", "head", "administrator"}
ACCOUNTS = ANYONE - {"signed out"}
WARD = ACCOUNTS - {"outsider"}
HEADS = WARD - {"nurse"}
ADMINISTRATORS = {"administrator"}
STAFF = {"nurse"}
