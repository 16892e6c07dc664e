"""Who may see and do what. Every view opens with one of these checks.

A ward that is none of the user's business answers 404, so that its existence stays private;
one of their own wards in which they lack the role answers 403.
"""

from enum import IntEnum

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


def post_in(ward: Ward, user: User) -> Nurse | None:
    """The user's place on the ward's staff."""
    return ward.nurses.filter(user=user, archived=False).first()


def role_in(ward: Ward, user: User) -> Role | None:
    if user.is_superuser:
        return Role.ADMINISTRATOR
    if ward.archived:
        return None
    if ward.heads.filter(pk=user.pk).exists():
        return Role.HEAD
    return Role.NURSE if post_in(ward, user) else None


def wards_of(user: User) -> QuerySet[Ward]:
    """The wards in use in which the user has a role."""
    wards = Ward.objects.filter(archived=False)
    if user.is_superuser:
        return wards
    return wards.filter(Q(heads=user) | Q(nurses__user=user, nurses__archived=False)).distinct()


def require(request: HttpRequest, ward: Ward, least: Role = Role.HEAD) -> Role:
    role = role_in(ward, user_of(request))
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
    nurse = post_in(ward_for(request, ward_id, Role.NURSE), user_of(request))
    if nurse is None:
        raise Http404
    return nurse
