"""Finding commands. A plugin's are imported only when one is run, so it cannot hold up --help."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import click

from rockcheck._base.language import Message, label, language, translated
from rockcheck._cli.help import TranslatingContext, summary
from rockcheck._cli.language import with_language_option
from rockcheck._plugins.hooks import PROJECT_NAME, commands_of

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

_GROUP = f"{PROJECT_NAME}.commands"


class Commands(click.Group):
    """The released commands, which no plugin can replace, and those that packages announce.

    A later built-in command is announced too, so that it gives way to a plugin's of that name.
    """

    context_class = TranslatingContext

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({*self.commands, *self._announced})

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command = self._command(cmd_name)
        if command is None:
            return None
        command = with_language_option(command)
        if command.context_class is click.Context:
            command.context_class = TranslatingContext
        return command

    def _command(self, name: str) -> click.Command | None:
        if name in self.commands:
            return self.commands[name]
        if name in self._announced:
            return _announced_command(name, self._announced[name])
        return _unannounced_command(name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        names = self.list_commands(ctx)
        width = formatter.width - 6 - max(map(len, names))
        with formatter.section(translated(label("Commands"))):
            formatter.write_dl([(name, self._summary(name, width)) for name in names])

    def _summary(self, name: str, width: int) -> str:
        if name in self.commands:
            return summary(self.commands[name], width)
        package = _package(self._announced[name][0])
        if package == PROJECT_NAME:
            return summary(_announced_command(name, self._announced[name]), width)
        return translated(label("From the plugin {package}.", package=package))

    @cached_property
    def _announced(self) -> dict[str, list["EntryPoint"]]:
        found: dict[str, list[EntryPoint]] = {}
        for entry in _entry_points(_GROUP):
            found.setdefault(entry.name, []).append(entry)
        for name, entries in list(found.items()):
            built_in = [entry for entry in entries if _package(entry) == PROJECT_NAME]
            if built_in and built_in != entries:
                found[name] = [entry for entry in entries if _package(entry) != PROJECT_NAME]
                found[f"builtin_{name}"] = built_in
        return found


def _entry_points(group: str) -> Iterable["EntryPoint"]:
    from importlib.metadata import entry_points

    return entry_points(group=group)


def _package(entry: "EntryPoint") -> str:
    return entry.dist.name if entry.dist else entry.module


def _announced_command(name: str, entries: list["EntryPoint"]) -> click.Command:
    packages = ", ".join(sorted(map(_package, entries)))
    if len(entries) > 1:
        message = Message(
            "command.ambiguous",
            "Several plugins have the command {name}: {packages}. Uninstall all but one.",
            name=name,
            packages=packages,
        )
        raise click.ClickException(translated(message))
    if language() != "en":
        from rockcheck._plugins.loading import load_plugins

        load_plugins()  # for their catalogues, one of which has the command's help
    try:
        return _named(entries[0].name, commands_of(entries[0].load()))
    except (Exception, SystemExit) as fault:
        from rockcheck._declare.contain import describe

        message = Message(
            "command.broken",
            "The command {name} of {package} failed to load: {reason}. Report this to its author.",
            name=name,
            package=packages,
            reason=describe(fault),
        )
        raise click.ClickException(translated(message)) from fault


def _unannounced_command(name: str) -> click.Command | None:
    """One that an ordinary plugin offers still runs, although --help cannot list it."""
    for entry in _entry_points(PROJECT_NAME):
        try:
            if _package(entry) != PROJECT_NAME:
                return _named(name, commands_of(entry.load()))
        except (Exception, SystemExit):
            continue
    return None


def _named(name: str, commands: Iterable[Any]) -> click.Command:
    for command in commands:
        if isinstance(command, click.Command) and command.name == name:
            return command
    raise LookupError(f"rockcheck_commands returns no click command named {name}")
