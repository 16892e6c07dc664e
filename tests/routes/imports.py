from tests.roles import HEADS

ROUTES = [
    (HEADS, "import-roster import-past import-requests import-leave import-staff"),
    (HEADS, "import-preview import-spellings imported paste-staff"),
]
