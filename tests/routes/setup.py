from tests.roles import ADMINISTRATORS, HEADS

ROUTES = [
    (HEADS, "staff nurse skills skill shifts shift-new shift demand calendar policies"),
    (HEADS, "policy-new policy policy-switch policy-remove"),
    (ADMINISTRATORS, "wards ward-new ward-settings"),
]
