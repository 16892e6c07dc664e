from django.urls import path

from scheduler.views import why

urlpatterns = [path("periods/<int:period_id>/roster/why/", why.why, name="why")]
