"""Help in the reader's language, which is not yet known when a command is declared."""

import copy
import inspect
from collections.abc import Iterable

import click

from rockcheck._base.language import declared, language, translated
from rockcheck._base.wrapping import wrapped
from rockcheck._cli.click_words import click_word


class TranslatingContext(click.Context):
    def get_help(self) -> str:
        return in_readers_language(self.command, self).get_help(self)

    def make_formatter(self) -> click.HelpFormatter:
        if language() == "en":
            return super().make_formatter()
        return _WideFormatter(width=self.terminal_width, max_width=self.max_content_width)


class _WideFormatter(click.HelpFormatter):
    """Click takes every letter to be one column wide, and breaks lines only at spaces."""

    def write_text(self, text: str) -> None:
        for index, paragraph in enumerate(text.split("\n\n")):
            if index:
                self.write_paragraph()
            self._write_beside("", paragraph)

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2
    ) -> None:
        rows = list(rows)
        width = min(max(len(term) for term, _ in rows), col_max)
        for term, text in rows:
            if len(term) > width:
                self.write(f"{'':{self.current_indent}}{term}\n")
            self._write_beside(
                (term if len(term) <= width else "").ljust(width + col_spacing), text
            )

    def _write_beside(self, term: str, text: str) -> None:
        margin = " " * self.current_indent + term
        for line in wrapped(text.replace("\n", " "), max(self.width - len(margin), 10)):
            self.write(f"{margin}{line}".rstrip() + "\n")
            margin = " " * len(margin)


def in_readers_language(command: click.Command, context: click.Context) -> click.Command:
    shown = copy.copy(command)
    shown.help, shown.short_help = _text(command.help), _text(command.short_help)
    shown.params = [copy.copy(parameter) for parameter in command.get_params(context)]
    shown.add_help_option = False
    for parameter in shown.params:
        if isinstance(parameter, click.Option):
            parameter.help = _text(parameter.help)
    return shown


def summary(command: click.Command, width: int) -> str:
    """The first sentence of its help. Click does not know where a Chinese one ends."""
    text = _text(command.short_help or command.help) or ""
    first, stop, _ = text.partition("。")
    if stop:
        return first + stop
    shown = copy.copy(command)
    shown.help, shown.short_help = _text(command.help), _text(command.short_help)
    return shown.get_short_help_str(width)


def _text(english: str | None) -> str | None:
    """Click makes a plain string of a label, so it is looked up by its text."""
    return english and click_word(translated(declared(inspect.cleandoc(english))))
