from tests.roles import HEADS, STAFF, WARD

ROUTES = [
    (HEADS, "files nurses-pdf roster-xlsx roster-csv problem-file"),
    (STAFF, "my-pdf"),
    (WARD, "roster-pdf"),
]
