from tests.roles import ADMINISTRATORS

ROUTES = [(ADMINISTRATORS, "system system-stop")]
