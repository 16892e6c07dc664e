from tests.roles import ADMINISTRATORS

ROUTES = [(ADMINISTRATORS, "personal-data personal-data-export")]
