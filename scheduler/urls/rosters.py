from django.urls import path

from scheduler.views import grid, versions

urlpatterns = [
    path("periods/<int:period_id>/", grid.roster, name="roster"),
    path("periods/<int:period_id>/grid/", grid.grid, name="grid"),
    path("periods/<int:period_id>/published/", grid.published, name="published"),
    path("periods/<int:period_id>/versions/", versions.versions, name="versions"),
    path("periods/<int:period_id>/versions/<int:number>/", versions.version, name="version"),
]
