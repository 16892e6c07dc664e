from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from scheduler.firstrun.welcome import WelcomeForm, claim_installation, from_this_machine, is_new


@login_not_required
@never_cache
@sensitive_post_parameters()
def welcome(request: HttpRequest) -> HttpResponse:
    if not is_new():
        return redirect("/")
    if not from_this_machine(request):
        status = 403 if request.method == "POST" else 200
        return render(request, "firstrun/elsewhere.html", status=status)
    form = WelcomeForm(request.POST or None)
    if not form.is_valid():
        return render(request, "firstrun/welcome.html", {"form": form})
    if administrator := claim_installation(form):
        login(request, administrator)
    return redirect("/")
