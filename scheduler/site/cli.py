"""Entry point of the `wardroster` command."""

import argparse
import os
import sys
from importlib import import_module

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command, execute_from_command_line
from django.db import DatabaseError, connection

from scheduler.installation import folder
from scheduler.installation.disk import explain

SETTINGS = "scheduler.site.settings"
_WITHOUT_DATA = {"solve", "read_sheet", "help", "version", "--version"}
_ON_ACCOUNTS = {"createsuperuser", "changepassword"}
_OVERVIEW = """\
usage: wardroster COMMAND [options]

  serve             run the web server and its workers
  solve             solve a problem file, with no server or database
  read_sheet        show what an import would read in a spreadsheet
  worker            run workers alone, for a server elsewhere
  backup            write the whole database to one file
  restore           fill the database from a backup
  createsuperuser   create an administrator
  changepassword    set an account's password
  migrate           create or update the database

`wardroster COMMAND --help` gives a command's options, and `wardroster help` Django's commands.
A command that uses the database takes `--data DIR`, the data folder."""


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = SETTINGS
    arguments = sys.argv[1:]
    if not arguments or arguments[0] in ("-h", "--help"):
        print(_OVERVIEW)
        return
    if arguments[0] in _WITHOUT_DATA or {"-h", "--help"} & set(arguments):
        # Another program's variables in the same shell must not stop a command that needs none.
        for unused in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
            os.environ.pop(unused, None)
        execute_from_command_line(["wardroster", *arguments])
        return
    try:
        _run_on_data(_take_data_option(arguments))
    except KeyboardInterrupt:
        sys.exit(130)
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except DatabaseError as error:
        if "--traceback" in arguments:
            raise
        sys.exit(
            f"The database {connection.settings_dict['NAME']} cannot be used: {explain(error)}"
        )


def _take_data_option(arguments: list[str]) -> list[str]:
    """The settings depend on `--data`, and Django reads them before any command's options."""
    parser = argparse.ArgumentParser(prog="wardroster", add_help=False, allow_abbrev=False)
    parser.add_argument("--data", metavar="DIR")
    options, others = parser.parse_known_args(arguments)
    if options.data == "":
        parser.error("--data needs the name of a folder")
    if options.data:
        os.environ[folder.VARIABLE] = options.data
    return others


def _run_on_data(arguments: list[str]) -> None:
    folder.prepare(folder.locate())
    # Django would swallow an error in the settings, and call the command unknown.
    import_module(SETTINGS)
    if _ON_ACCOUNTS & set(arguments[:1]):
        django.setup()
        if not connection.introspection.table_names():
            call_command("migrate", verbosity=0)
    execute_from_command_line(["wardroster", *arguments])
