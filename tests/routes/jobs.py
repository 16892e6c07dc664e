from tests.roles import HEADS

ROUTES = [(HEADS, "question-progress question-stop")]
