from django.apps import AppConfig
from django.utils.translation import gettext

from solvers.wording import use_translator


class WardsConfig(AppConfig):
    name = "wards"

    def ready(self) -> None:
        use_translator(gettext)
