"""JSON Schemas (draft 7) of the project, ruleset and design basis files."""

from collections.abc import Iterable

from rockcheck._base.wording import shown
from rockcheck._declare.safeguards import EXCLUSION_KEYS
from rockcheck._declare.table import Table
from rockcheck._read.basis import BasisTable, QuestionTable, RequirementTable, installed_bases
from rockcheck._read.cases import ready_case_names
from rockcheck._read.confirmations import ConfirmationTable
from rockcheck._read.elsewhere import CheckedElsewhere
from rockcheck._read.files import FORMAT
from rockcheck._read.library import Library
from rockcheck._read.named_tables import sheet_keys, table_kinds
from rockcheck._read.profiles import ProfileTable
from rockcheck._read.project import Correlation, ProjectTable
from rockcheck._read.row_columns import row_columns, with_rows
from rockcheck._read.rules import PARTS, QualificationTable, RuleTable
from rockcheck._read.ruleset import POSITION, RulesetTable
from rockcheck._read.ruleset_names import InputTable, LookupTable
from rockcheck._read.scatter import ScatterTable
from rockcheck._read.tabled import TABLE_KEYS
from rockcheck._read.waivers import Exclusion, Waiver
from rockcheck._starter.schema_parts import (
    NAME,
    NUMBER,
    Schema,
    array,
    by_name,
    of_class,
    of_quantity,
    offering,
    one_or_more,
    reference,
    table,
)
from rockcheck._tables.settings import Settings

_SCALAR: Schema = {"type": ["number", "string", "boolean"]}
_CHAINAGE: Schema = {"type": ["number", "string"], "description": '"K12+340", or metres'}


def project_schema(library: Library) -> Schema:
    kinds = _bundle_keys(library)
    rule = offering(rule.id for one in library.rulesets.values() for rule in one.rules)
    required = [one.id for basis in installed_bases(library) for one in basis.requirements]
    rows = with_rows(library.inputs)
    properties = {
        "project": of_class(ProjectTable),
        **_over_bundles({kind: reference(kind) for kind in kinds}),
        **dict.fromkeys(TABLE_KEYS.values(), _sheets(kinds["section"])),
        **{
            key: _sheets([kind, *row_columns(rows[kind])])
            for kind, key in sheet_keys(library.inputs).items()
        },
        **{kind: by_name(_named_table(one)) for kind, one in table_kinds(library).items()},
        "parameters": _parameters(library),
        "confirmation": array(of_class(ConfirmationTable)),
        "waiver": array(of_class(Waiver, rule=rule)),
        "exclusion": array(_exclusion(library, rule)),
        "checked_elsewhere": array(of_class(CheckedElsewhere, requirement=offering(required))),
        "correlation": array(of_class(Correlation, inputs=array(offering(library.inputs)))),
    }
    numbers = dict.fromkeys(("mean", "sd", "min", "max", "mode", "value"), NUMBER)
    definitions = {"uncertain": of_class(ScatterTable, **numbers)}
    definitions |= {f"input.{name}": of_quantity(one) for name, one in library.inputs.items()}
    for kind, known in kinds.items():
        definitions[kind] = {"type": "object", "properties": known}
    definitions["section"]["required"] = ["id"]
    schema = _document("rockcheck project", properties) | {"definitions": definitions}
    only_known = {kind: {"propertyNames": {"enum": list(known)}} for kind, known in kinds.items()}
    strict = {"properties": _over_bundles(only_known)}
    if library.files.seen:
        return schema | {"allOf": [strict]}
    # A ruleset or basis file that the schema was not made with may declare any input.
    rulesets, bases = ({"enum": list(o)} for o in (library.catalog.rulesets, library.catalog.bases))
    installed = {"properties": {"rulesets": one_or_more(rulesets), "design_basis": bases}}
    no_own_ruleset = {"properties": _over_bundles(dict.fromkeys(kinds, installed))}
    return schema | {"if": no_own_ruleset, "then": strict}


def ruleset_schema(library: Library) -> Schema:
    names = [*library.inputs, *POSITION, *library.catalog.results]
    expression = {"anyOf": [{"enum": list(dict.fromkeys(names))}, _SCALAR]}
    rule = of_class(RuleTable, **dict.fromkeys(PARTS, expression))
    rule["anyOf"] = [
        {"required": keys} for keys in (["require"], ["value", "min"], ["value", "max"])
    ]
    lookup = of_class(LookupTable, by=offering(library.inputs), values=by_name(NUMBER))
    properties = {
        "ruleset": of_class(RulesetTable),
        "parameters": by_name(_SCALAR),
        "input": by_name(of_class(InputTable, default=_SCALAR, min=NUMBER, max=NUMBER)),
        "lookup": by_name(lookup),
        "rule": array(rule),
        "qualification": array(of_class(QualificationTable, when=expression)),
        "profile": array(of_class(ProfileTable, value=expression, max=expression)),
    }
    return _document("rockcheck ruleset", properties, "ruleset")


def basis_schema(library: Library) -> Schema:
    catalog = library.catalog

    def one_of_each(names: Iterable[str]) -> Schema:
        return one_or_more(one_or_more(offering(names)))

    requirement = of_class(
        RequirementTable,
        when=_SCALAR,
        needs=one_of_each(library.inputs),
        models=one_of_each(catalog.models),
        rulesets=one_of_each(catalog.rulesets),
        hazard=offering(catalog.hazards),
        defaults=by_name(NAME),
    )
    properties = {
        "basis": of_class(BasisTable, extend=offering(catalog.bases)),
        "parameters": by_name(_SCALAR),
        "input": by_name(of_class(InputTable, default=_SCALAR, min=NUMBER, max=NUMBER)),
        "question": by_name(of_class(QuestionTable)),
        "case": by_name({"type": "object"}),
        "requirement": array(requirement),
    }
    return _document("rockcheck design basis", properties, "basis")


SCHEMAS = {"project": project_schema, "ruleset": ruleset_schema, "basis": basis_schema}


def _sheets(keys: Iterable[str]) -> Schema:
    delimiter = offering([",", ";", "tab", "|"])
    return array(of_class(Settings, columns=by_name(offering(keys)), delimiter=delimiter))


def _named_table(declared: Table) -> Schema:
    """Its rows may be left to a sheet."""
    schema = of_class(declared.keys)
    return table(
        schema["properties"], (key for key in schema.get("required", ()) if key != declared.rows)
    )


def _exclusion(library: Library, rule: Schema) -> Schema:
    """Of a rule, or else of one safeguard."""
    schema = of_class(Exclusion, rule=rule)
    for key, kind in EXCLUSION_KEYS.items():
        names = (one.input for one, _ in library.catalog.safeguards if isinstance(one, kind))
        schema["properties"][key] = offering(dict.fromkeys(names))
    one_key = [{"required": [key]} for key in ("rule", *EXCLUSION_KEYS)]
    return schema | {"required": ["reason"], "oneOf": one_key}


def _document(title: str, properties: dict[str, Schema], *required: str) -> Schema:
    heading = {"$schema": "http://json-schema.org/draft-07/schema#", "title": title}
    return heading | table({"format": {"const": FORMAT}, **properties}, ["format", *required])


def _over_bundles(each: dict[str, Schema]) -> dict[str, Schema]:
    """The properties of a project that apply one schema to each kind of bundle."""
    named = {kind: by_name(each[kind]) for kind in ("rock", "support", "case")}
    return {"defaults": each["defaults"], **named, "section": array(each["section"])}


def _bundle_keys(library: Library) -> dict[str, dict[str, Schema]]:
    ready = offering(ready_case_names(library.catalog))
    every = {
        "rock": NAME | {"description": "The name of a [rock.NAME]"},
        "support": NAME | {"description": "The name of a [support.NAME]"},
        "models": one_or_more({"enum": list(library.catalog.models)}),
        "rulesets": one_or_more(offering(library.catalog.rulesets)),
        "cases": one_or_more(ready),
        "design_basis": offering(library.catalog.bases),
        "must_cover": one_or_more(offering(library.catalog.hazards)),
        **{name: reference(f"input.{name}") for name in library.inputs},
    }

    def without(*barred: str) -> dict[str, Schema]:
        return {key: schema for key, schema in every.items() if key not in barred}

    numeric = {name: NUMBER for name, one in library.inputs.items() if one.kind == "number"}
    factors = by_name(NUMBER) | {"properties": numeric}
    return {
        "defaults": every,
        "rock": without("rock"),
        "support": without("rock", "support"),
        "case": without("cases", "design_basis") | {"factors": factors, "based_on": ready},
        "section": {"id": NAME, **dict.fromkeys(POSITION, _CHAINAGE), **every},
    }


def _parameters(library: Library) -> Schema:
    known = {}
    for name, ruleset in library.rulesets.items():
        parameters = {
            key: _SCALAR | {"description": f"The ruleset has {shown(one.value, one.quantity.unit)}"}
            for key, one in ruleset.parameters.items()
        }
        known[name] = table(parameters | dict.fromkeys(ruleset.lookups, by_name(NUMBER)))
    return by_name({"type": "object"}) | {"properties": known}
