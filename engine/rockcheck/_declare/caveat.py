"""What a plugin has to say against a section, or about it, while its numbers stand."""

from collections.abc import Callable
from typing import Any, Literal

import attrs

from rockcheck._declare.columns import Flags
from rockcheck._declare.model import Model
from rockcheck._declare.signature import parameter_names

GIVEN = "given_"
UNREAD = "unread_"


@attrs.frozen(eq=False)
class Caveat:
    """Makes the sections where `when` is true incomplete, or cautions or qualifies them.

    Unlike an `invalid` notice it withdraws no result, and a model called from Python ignores it.
    It is judged `on` the model of that name, on every model for which that function is true, or
    with None on every section.

    The parameters of `when` name whole columns: the model's inputs and results, or any other
    input of the section (NaN where absent). `given_NAME` is true where that input was stated or
    derived, and is no default; `unread_NAME`, where it was and no model of the section takes it.
    Of one of the model's results, `unread_NAME` is true where no model of the section takes that.
    `detail` words the `message` for one section. It takes any of the parameters of `when`, as
    plain values, and `model`, the model's name.

    A caveat that tests one input against others is `about` that input. The others then count as
    used only where it is given and is not 0, and elsewhere get their caution if nothing uses them.

    With `along`, `when` gets one tube and design case at a time, in order of chainage, so that it
    can compare neighbours. A study may leave them out, so it cannot make a section incomplete.
    """

    kind: Literal["incomplete", "caution", "qualification"] = attrs.field(
        validator=attrs.validators.in_(("incomplete", "caution", "qualification"))
    )
    message: str
    when: Callable[..., Flags | bool]
    on: str | Callable[[Model[Any, Any]], bool] | None = attrs.field(default=None, kw_only=True)
    detail: Callable[..., str] | None = attrs.field(default=None, kw_only=True)
    along: bool = attrs.field(default=False, kw_only=True)
    about: str | None = attrs.field(default=None, kw_only=True)
    needs: tuple[str, ...] = attrs.field(kw_only=True)

    @needs.default
    def _from_signature(self) -> tuple[str, ...]:
        names = parameter_names(self.when)
        return tuple(name.removeprefix(GIVEN).removeprefix(UNREAD) for name in names)

    def __attrs_post_init__(self) -> None:
        if self.along and self.kind == "incomplete":
            raise TypeError("a caveat along the tunnel cannot be incomplete: write a Criterion")
        offered = {*parameter_names(self.when), "model"}
        for name in parameter_names(self.detail) if self.detail else ():
            if name not in offered:
                raise TypeError(f"the detail of a caveat takes {name}, which its when does not")


def is_judged_on(caveat: Caveat, model: Model[Any, Any]) -> bool:
    return bool(caveat.on(model)) if callable(caveat.on) else caveat.on == model.name
