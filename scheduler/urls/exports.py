from django.urls import path

from scheduler.views import exports

urlpatterns = [path("periods/<int:period_id>/pdf/", exports.pdf, name="roster-pdf")]
