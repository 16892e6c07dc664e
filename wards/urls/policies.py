from django.urls import path

from wards.views import policies

_ALL = "wards/<int:ward_id>/policies/"
_ONE = _ALL + "<int:policy_id>/"

urlpatterns = [
    path(_ALL, policies.policies, name="policies"),
    path(_ALL + "new/", policies.new_policy, name="policy-new"),
    path(_ONE, policies.edit_policy, name="policy"),
    path(_ONE + "switch/", policies.switch_policy, name="policy-switch"),
    path(_ONE + "remove/", policies.remove_policy, name="policy-remove"),
]
