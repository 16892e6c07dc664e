from django.urls import path

from scheduler.views import planning

_MINIMUM = "periods/<int:period_id>/planning/"
_WHAT_IF = f"{_MINIMUM}what-if/"

urlpatterns = [
    path(_MINIMUM, planning.minimum, name="planning"),
    path(f"{_MINIMUM}team/", planning.team_so_far, name="planning-team"),
    path(f"{_MINIMUM}roster/", planning.team_roster, name="planning-roster"),
    path(_WHAT_IF, planning.what_if, name="what-if"),
    path(f"{_WHAT_IF}results/", planning.results_so_far, name="what-if-results"),
    path(
        f"{_WHAT_IF}<int:batch_id>/<int:scenario>/", planning.scenario_roster, name="what-if-roster"
    ),
]
