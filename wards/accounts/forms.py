from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.contrib.auth.password_validation import validate_password
from django.core.validators import RegexValidator
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from wards.accounts import throttle
from wards.accounts.administration import Profile
from wards.models import User, Ward

NAME_TAKEN = _("That user name is taken. Choose another.")
_LONGEST_PASSWORD = 200
_LONGEST_NAME = 150
_LONGEST_EMAIL = 254


def password_field(label: Any, autocomplete: str = "new-password", **options: Any) -> forms.Field:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(
        label=label, strip=False, max_length=_LONGEST_PASSWORD, widget=widget, **options
    )


class NewUsernameField(UsernameField):
    default_validators = [
        RegexValidator(r"^[\w.@+-]+\Z", _("Use only letters, digits and . @ + - _ with no spaces."))
    ]

    def __init__(self, **options: Any) -> None:
        super().__init__(label=_("User name"), max_length=_LONGEST_NAME, **options)

    def clean(self, value: Any) -> str:
        username: str = super().clean(value)
        if User.objects.filter(username__iexact=username).exists():
            raise forms.ValidationError(NAME_TAKEN)
        return username


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or the password is wrong, or the account is disabled."),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("User name")

    def clean_username(self) -> str:
        """Phones capitalise the first letter, so case counts only where it tells two apart."""
        typed: str = self.cleaned_data["username"]
        names = User.objects.filter(username__iexact=typed).values_list("username", flat=True)
        return names[0] if len(names) == 1 else typed

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        assert self.request
        with throttle.attempt(self.request, self.cleaned_data["username"]):
            return super().clean()


class ForgotForm(forms.Form):
    who = UsernameField(label=_("User name or email"), max_length=_LONGEST_EMAIL)

    def accounts(self) -> QuerySet[User]:
        who = self.cleaned_data["who"]
        return User.objects.filter(Q(username__iexact=who) | Q(email__iexact=who))


class NewPasswordForm(forms.Form):
    password = password_field(
        _("New password"),
        help_text=_("At least 8 characters. A few unrelated words make a good one."),
    )
    password_again = password_field(_("The same password again"))

    def __init__(self, account: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.account = account

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        validate_password(password, self.account)
        return password

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords differ. Type both again."))
        return again


class ChangePasswordForm(NewPasswordForm):
    current = password_field(_("Current password"), "current-password")
    field_order = ["current"]

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request

    def clean_current(self) -> None:
        with throttle.attempt(self.request, self.account.username):
            if not self.account.check_password(self.cleaned_data["current"]):
                raise forms.ValidationError(_("That is not your current password."))


class JoinForm(NewPasswordForm):
    """Fills in `account`, which is not saved yet."""

    username = NewUsernameField(help_text=_("You will sign in with it. No spaces."))
    email = forms.EmailField(label=_("Email (optional)"), max_length=_LONGEST_EMAIL, required=False)
    field_order = ["username", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password"].label = _("Password")

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        self.account.username = username
        return username

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        self.account.email = email
        return email


class AccountForm(forms.Form):
    name = forms.CharField(label=_("Name (optional)"), max_length=_LONGEST_NAME, required=False)
    email = forms.EmailField(label=_("Email (optional)"), max_length=_LONGEST_EMAIL, required=False)
    administrator = forms.BooleanField(
        label=_("Administrator"),
        help_text=_("Manages all accounts and wards, and can do all that a head nurse can."),
        required=False,
    )
    wards = forms.Field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Matched as text, since a model field lets an absurd id overflow in SQLite.
        wards = {str(ward.pk): ward for ward in Ward.objects.filter(archived=False)}
        self.fields["wards"] = forms.TypedMultipleChoiceField(
            label=_("Head nurse of"),
            help_text="" if wards else _("There are no wards yet."),
            choices=[(pk, ward.name) for pk, ward in wards.items()],
            coerce=wards.get,
            required=False,
            widget=forms.CheckboxSelectMultiple,
        )

    def profile(self) -> Profile:
        return Profile(**{name: self.cleaned_data[name] for name in AccountForm.base_fields})


class NewAccountForm(AccountForm):
    username = NewUsernameField(help_text=_("They will sign in with it. No spaces."))
    password = password_field(
        _("Password (optional)"),
        help_text=_(
            "Leave it empty to get a link by which they choose their own. "
            "Otherwise, at least 8 characters."
        ),
        required=False,
    )
    field_order = ["name", "username"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Otherwise the browser fills in the administrator's own details.
        self.fields["username"].widget.attrs["autocomplete"] = "off"

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        if password:
            validate_password(password, User(username=self.cleaned_data.get("username", "")))
        return password
