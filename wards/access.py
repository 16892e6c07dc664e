"""Who may see and do what. Every view opens with one of these checks.

A ward that is none of the user's business answers 404, so that its existence stays private;
one of their own wards in which they lack the role answers 403.
"""

from enum import IntEnum
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from wards.models import Nurse, Period, User, Ward


class Role(IntEnum):
    """Each role may do, in a ward, all that the ones before it may."""

    NURSE = 1
    HEAD = 2
    ADMINISTRATOR = 3


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


class WardAccess:
    """What a user is in a ward."""

    def __init__(self, ward: Ward, user: User) -> None:
        self._ward, self._user = ward, user

    @cached_property
    def post(self) -> Nurse | None:
        """Their place on its staff."""
        return self._ward.nurses.filter(user=self._user, archived=False).first()

    @cached_property
    def role(self) -> Role | None:
        if self._user.is_superuser:
            return Role.ADMINISTRATOR
        if self._ward.archived:
            return None
        if Ward.heads.through.objects.filter(ward=self._ward, user=self._user).exists():
            return Role.HEAD
        return Role.NURSE if self.post else None


def access_to(request: HttpRequest, ward: Ward) -> WardAccess:
    """Looked up once a request, though both the view and the page's tabs ask."""
    known: dict[int, WardAccess] = vars(request).setdefault("_ward_access", {})
    return known.setdefault(ward.pk, WardAccess(ward, user_of(request)))


def wards_of(user: User) -> QuerySet[Ward]:
    """The wards in use in which the user has a role."""
    wards = Ward.objects.filter(archived=False)
    if user.is_superuser:
        return wards
    return wards.filter(Q(heads=user) | Q(nurses__user=user, nurses__archived=False)).distinct()


def require(request: HttpRequest, ward: Ward, least: Role = Role.HEAD) -> Role:
    role = access_to(request, ward).role
    if role is None:
        raise Http404
    if role < least:
        raise PermissionDenied
    return role


def require_administrator(request: HttpRequest) -> User:
    user = user_of(request)
    if not user.is_superuser:
        raise PermissionDenied
    return user


def ward_for(request: HttpRequest, ward_id: int, least: Role = Role.HEAD) -> Ward:
    ward = get_object_or_404(Ward, pk=ward_id)
    require(request, ward, least)
    return ward


def period_for(request: HttpRequest, period_id: int, least: Role = Role.HEAD) -> Period:
    period = get_object_or_404(Period.objects.select_related("ward"), pk=period_id)
    require(request, period.ward, least)
    return period


def own_post(request: HttpRequest, ward_id: int) -> Nurse:
    """The signed-in user as a nurse of the ward, for the pages that show their own affairs."""
    user = user_of(request)
    posts = Nurse.objects.select_related("ward")
    nurse = get_object_or_404(posts, ward=ward_id, user=user, archived=False)
    if nurse.ward.archived and not user.is_superuser:
        raise Http404
    access_to(request, nurse.ward).post = nurse
    return nurse
