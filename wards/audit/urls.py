from django.urls import path

from wards.audit import views

urlpatterns = [
    path("accounts/audit/", views.of_accounts, name="accounts-audit"),
    path("wards/<int:ward_id>/audit/", views.of_ward, name="audit"),
]
