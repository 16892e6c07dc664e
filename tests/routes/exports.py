from tests.roles import HEADS, STAFF

ROUTES = [(HEADS, "files nurses-pdf roster-xlsx roster-csv problem-file"), (STAFF, "my-pdf")]
