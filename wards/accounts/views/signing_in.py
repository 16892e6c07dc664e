"""Signing in and out, and passwords."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from wards.access import user_of
from wards.accounts import passwords, throttle
from wards.accounts.forms import ChangePasswordForm, ForgotForm, SignInForm
from wards.accounts.handover import site_address
from wards.accounts.tasks import mail_reset_links
from wards.mail.sending import enqueue


class _SignIn(LoginView):
    template_name = "accounts/login.html"
    form_class = SignInForm

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        return throttle.remember_browser(self.request, response)


sign_in = _SignIn.as_view()
# Open to all, or a session that has already ended would be sent to sign in and then back here.
sign_out = login_not_required(LogoutView.as_view())


@sensitive_post_parameters()
def change_password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = ChangePasswordForm(request, user, request.POST or None)
    if form.is_valid():
        passwords.change_password(user, form.cleaned_data["password"])
        update_session_auth_hash(request, user)
        messages.success(request, _("Your password is changed."))
        return throttle.remember_browser(request, redirect(settings.LOGIN_REDIRECT_URL))
    return render(request, "accounts/password.html", {"form": form})


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not the account exists."""
    form = ForgotForm(request.POST or None) if settings.MAIL_ENABLED else None
    if form and form.is_valid():
        user_ids = list(form.accounts().values_list("pk", flat=True))
        if enqueue(mail_reset_links, [user_ids, site_address(request)]):
            text = _(
                "If that account has an email address, a link is on its way. It lasts an hour. "
                "If none has come in ten minutes, send this form again, at most five times a day."
            )
            messages.success(request, text)
            return redirect("forgot-password")
        form.add_error(None, _("Mail cannot be sent just now. Try later, or ask as below."))
    return render(request, "accounts/forgot.html", {"form": form})
