from django import template

from scheduler.jobs.forms import SearchForm

register = template.Library()


@register.simple_tag
def generate_form() -> SearchForm:
    return SearchForm(auto_id="generate-%s")
