"""What the `when` of a requirement may name, beside inputs and parameters."""

from collections.abc import Mapping

import attrs

from rockcheck._base.problems import Place
from rockcheck._declare.quantity import Quantity
from rockcheck._expressions.parse import Namespace, parse_expression
from rockcheck._expressions.types import of_quantity
from rockcheck._plugins.claims import usable_name
from rockcheck._read.library import Library
from rockcheck._read.ruleset import POSITION
from rockcheck._read.ruleset_names import Parameter, name_remedy
from rockcheck._read.structure import attempt

# Facts that the list of sections shows by itself. An input of the same name wins.
LAYOUT = {
    "tube_count": Quantity("", "How many tubes the project has"),
    "at_tube_end": Quantity("", "Whether the section is its tube's first or last", kind="boolean"),
}


def basis_namespace(
    terms: Mapping[str, str], library: Library, parameters: Mapping[str, Parameter], root: Place
) -> Namespace:
    """Each of the `terms` may use those above it."""
    facts = {**LAYOUT, **library.inputs, **POSITION}
    quantities = facts | {name: one.quantity for name, one in parameters.items()}
    types = {name: of_quantity(quantity) for name, quantity in quantities.items()}
    namespace = Namespace(types, facts.keys() - parameters.keys(), library.catalog.functions)
    # A user's own input of the same name is hidden, so that it cannot break an installed basis.
    catalog = library.catalog
    taken = {*catalog.built_in_names - catalog.later_quantities, *POSITION}
    for name in parameters.keys() & taken:
        root.at("parameters").at(name).refuse(name_remedy(name))
    for name, text in terms.items():
        place = root.at("basis.terms").at(name)
        if name in taken or name in parameters or not usable_name(name):
            place.refuse(name_remedy(name))
        elif term := attempt(place, parse_expression, text, namespace):
            namespace = attrs.evolve(namespace, terms={**namespace.terms, name: term.text})
    return namespace
