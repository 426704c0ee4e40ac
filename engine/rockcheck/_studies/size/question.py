"""What `size` is asked: a range of numbers, or a list of support classes."""

from collections.abc import Sequence

from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._studies import questions
from rockcheck._studies.report.page import Report
from rockcheck._studies.report.supports import supports_report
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
    if len(ends) != 3:
        message = Message(
            "usage.range", "Give one --from, one --to and one --step for each --vary."
        )
        raise refusal("--vary", "", message)
    return questions.size(study, (name, ends[0], ends[1], ends[2]), greatest)
