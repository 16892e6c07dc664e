from django.urls import path

from scheduler.planning import views

_MINIMUM = "periods/<int:period_id>/planning/"
_WHAT_IF = f"{_MINIMUM}what-if/"

urlpatterns = [
    path(_MINIMUM, views.minimum, name="planning"),
    path(f"{_MINIMUM}team/", views.team_so_far, name="planning-team"),
    path(f"{_MINIMUM}roster/", views.team_roster, name="planning-roster"),
    path(_WHAT_IF, views.what_if, name="what-if"),
    path(f"{_WHAT_IF}results/", views.results_so_far, name="what-if-results"),
    path(f"{_WHAT_IF}<int:batch_id>/<int:scenario>/", views.scenario_roster, name="what-if-roster"),
]
