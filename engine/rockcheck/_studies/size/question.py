"""What `size` is asked: a range of numbers, a list of support classes, or sizes that are sold."""

import re
from collections.abc import Sequence

from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._base.wording import listed
from rockcheck._declare.signature import parameter_names
from rockcheck._declare.stock import Stock
from rockcheck._studies import questions
from rockcheck._studies.report.lightest import lightest_report
from rockcheck._studies.report.page import Report
from rockcheck._studies.report.supports import supports_report
from rockcheck._studies.size.lightest import find_lightest
from rockcheck._studies.size.supports import choose_supports
from rockcheck._studies.study import Study


def ask_size(
    study: Study, name: str, ends: Sequence[float | str], greatest: bool, classes: Sequence[str]
) -> Report:
    """`ends` has what was given of from, to and step."""
    if name == "support":
        if ends or greatest:
            message = Message(
                "size.classes-have-no-range",
                "Support classes have no range. List them in order, as in --classes S1,S2,S3.",
            )
            raise refusal("--vary", "", message)
        return supports_report(choose_supports(study, classes))
    if classes:
        message = Message("size.classes-of-a-number", "This goes only with --vary support.")
        raise refusal("--classes", "", message)
    if not ends:
        return lightest_report(find_lightest(study, _stocks(study, name, greatest)))
    if len(ends) != 3:
        message = Message(
            "usage.range", "Give one --from, one --to and one --step for each --vary."
        )
        raise refusal("--vary", "", message)
    return questions.size(study, (name, ends[0], ends[1], ends[2]), greatest)


def _stocks(study: Study, names: str, greatest: bool) -> list[Stock]:
    known = study.project.catalog.stocks
    wanted = list(dict.fromkeys(one.strip() for one in re.split("[,，、]", names)))
    if greatest or not known.keys() >= set(wanted):
        message = Message(
            "size.no-range",
            "Give --from, --to and --step for {name}. Only these need no range, and no "
            "--greatest: {names}.",
            name=names,
            names=listed(["support", *known], 12),
        )
        raise refusal("--vary", "", message)
    stocks = [known[one] for one in wanted]
    varied = [name for stock in stocks for name in stock.inputs]
    named = {*varied, *(name for stock in stocks for name in parameter_names(stock.weight))}
    if unknown := sorted(named - study.project.inputs.keys()):
        message = Message(
            "size.unsound-stock",
            "{name} names inputs that do not exist: {inputs}. Tell the author of its plugin.",
            name=names,
            inputs=listed(unknown),
        )
        raise refusal("--vary", "", message)
    if len(set(varied)) < len(varied) or len({stock.unit for stock in stocks}) > 1:
        message = Message(
            "size.stocks-clash",
            "These set the same input, or are weighed in different units. Vary them one at a time.",
        )
        raise refusal("--vary", "", message)
    return stocks
