from django.urls import include, path

from wards.setup.views import calendar, demand, policies, shifts, skills, staff, wards

_OF_A_WARD = [
    path("settings/", wards.ward_settings, name="ward-settings"),
    path("staff/", staff.staff, name="staff"),
    path("staff/<int:nurse_id>/", staff.nurse_page, name="nurse"),
    path("staff/skills/", skills.skills, name="skills"),
    path("staff/skills/<int:skill_id>/", skills.skill_page, name="skill"),
    path("shifts/", shifts.shifts, name="shifts"),
    path("shifts/new/", shifts.shift_page, name="shift-new"),
    path("shifts/<int:shift_id>/", shifts.shift_page, name="shift"),
    path("demand/", demand.demand, name="demand"),
    path("calendar/", calendar.calendar, name="calendar"),
    path("policies/", policies.policies, name="policies"),
    path("policies/new/", policies.new_policy, name="policy-new"),
    path("policies/<int:policy_id>/", policies.edit_policy, name="policy"),
    path("policies/<int:policy_id>/switch/", policies.switch_policy, name="policy-switch"),
    path("policies/<int:policy_id>/remove/", policies.remove_policy, name="policy-remove"),
]

urlpatterns = [
    path("wards/", wards.all_wards, name="wards"),
    path("wards/new/", wards.new_ward, name="ward-new"),
    path("wards/<int:ward_id>/", include(_OF_A_WARD)),
]
