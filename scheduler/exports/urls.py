from django.urls import path

from scheduler.exports import views

urlpatterns = [
    path("periods/<int:period_id>/pdf/", views.pdf, name="roster-pdf"),
    path("periods/<int:period_id>/my-pdf/", views.my_pdf, name="my-pdf"),
    path("periods/<int:period_id>/files/", views.files, name="files"),
    path("periods/<int:period_id>/files/nurses-pdf/", views.nurses_pdf, name="nurses-pdf"),
    path("periods/<int:period_id>/files/xlsx/", views.xlsx, name="roster-xlsx"),
    path("periods/<int:period_id>/files/csv/", views.csv, name="roster-csv"),
    path("periods/<int:period_id>/files/problem/", views.problem, name="problem-file"),
]
