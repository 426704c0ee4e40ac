"""Help in the reader's language, which is not yet known when a command is declared."""

import copy
import inspect

import click

from rockcheck._base.language import declared, translated


class TranslatingContext(click.Context):
    def get_help(self) -> str:
        return _in_readers_language(self.command).get_help(self)


def translate_help(group: click.Group) -> None:
    for command in (group, *group.commands.values()):
        command.context_class = TranslatingContext


def _in_readers_language(command: click.Command) -> click.Command:
    shown = copy.copy(command)
    shown.help, shown.short_help = _text(command.help), _text(command.short_help)
    shown.params = [copy.copy(parameter) for parameter in command.params]
    for parameter in shown.params:
        if isinstance(parameter, click.Option):
            parameter.help = _text(parameter.help)
    if isinstance(shown, click.Group):
        shown.commands = {name: _in_readers_language(one) for name, one in shown.commands.items()}
    return shown


def _text(english: str | None) -> str | None:
    """Click makes a plain string of a label, so it is looked up by its text."""
    return english and translated(declared(inspect.cleandoc(english)))
