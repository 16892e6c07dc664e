from tests.roles import HEADS, STAFF

ROUTES = [(STAFF, "my-leave"), (HEADS, "leave sick-call sick-call-undo repair")]
