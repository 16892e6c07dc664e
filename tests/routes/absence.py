from tests.roles import HEADS

ROUTES = [(HEADS, "sick-call sick-call-undo repair why")]
