"""Only until `_review.editions` calls `Binder` itself."""

from collections.abc import Sequence

from rockcheck._plugins.binder import Binder
from rockcheck._plugins.binding import Taken
from rockcheck._plugins.loading import Plugin


def give_way(plugins: Sequence[Plugin], taken: Sequence[Taken]) -> list[Plugin]:
    return [Binder(taken).plugin(plugin) for plugin in plugins]
