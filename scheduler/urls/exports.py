from django.urls import path

from scheduler.views import exports

urlpatterns = [
    path("periods/<int:period_id>/pdf/", exports.pdf, name="roster-pdf"),
    path("periods/<int:period_id>/my-pdf/", exports.my_pdf, name="my-pdf"),
    path("periods/<int:period_id>/files/", exports.files, name="files"),
    path("periods/<int:period_id>/files/nurses-pdf/", exports.nurses_pdf, name="nurses-pdf"),
    path("periods/<int:period_id>/files/xlsx/", exports.xlsx, name="roster-xlsx"),
    path("periods/<int:period_id>/files/csv/", exports.csv, name="roster-csv"),
    path("periods/<int:period_id>/files/problem/", exports.problem, name="problem-file"),
]
