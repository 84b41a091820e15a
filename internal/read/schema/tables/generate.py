#!/usr/bin/env python3
"""Write the tables beside this file from the EXPRESS schemas that IfcOpenShell carries.

    pip install ifcopenshell && python internal/read/schema/tables/generate.py
"""
import pathlib

import ifcopenshell
from ifcopenshell import ifcopenshell_wrapper as express

RELEASES = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2"}


def bounds(low: int, high: int) -> str:
    return f"[{low}:{'?' if high < 0 else high}]"


def spell(type_: express.parameter_type, follow: bool) -> str:
    """Spell a type; with follow, replace defined types by what they stand for."""
    if aggregate := type_.as_aggregation_type():
        kind = aggregate.type_of_aggregation_string()[0].upper()
        return kind + bounds(aggregate.bound1(), aggregate.bound2()) + spell(aggregate.type_of_element(), follow)
    if simple := type_.as_simple_type():
        return simple.declared_type()
    declaration = type_.as_named_type().declared_type()
    return base(declaration) if follow else declaration.name()


def base(declaration: express.declaration) -> str:
    if declaration.as_select_type():
        return "select"
    if declaration.as_enumeration_type():
        return "enumeration"
    if defined := declaration.as_type_declaration():
        return spell(defined.declared_type(), follow=True)
    return declaration.name()


def spell_inverse(inverse: express.inverse_attribute) -> str:
    counts = bounds(inverse.bound1(), inverse.bound2()) if inverse.bound1() >= 0 else "[1:1]"
    return f"{inverse.name()}={counts}{inverse.entity_reference().name()}.{inverse.attribute_reference().name()}"


def entity_row(entity: express.entity) -> list[str]:
    parent = entity.supertype()
    inherited = {i.name() for i in parent.all_inverse_attributes()} if parent else set()
    return [
        entity.name(),
        parent.name() if parent else "",
        "abstract" if entity.is_abstract() else "",
        " ".join(f"{a.name()}{'?' * a.optional()}={spell(a.type_of_attribute(), follow=False)}" for a in entity.attributes()),
        " ".join(spell_inverse(i) for i in entity.all_inverse_attributes() if i.name() not in inherited),
    ]


def write(name: str, headings: list[str], rows: list[list[str]]) -> None:
    text = "".join("\t".join(row) + "\n" for row in [headings, *sorted(rows, key=lambda row: row[0].lower())])
    pathlib.Path(__file__).with_name(name).write_text(text, encoding="ascii", newline="\n")


def main() -> None:
    for release, schema_name in RELEASES.items():
        schema = ifcopenshell.schema_by_name(schema_name)
        write(f"{release}.tsv",
              ["entity", "supertype", "abstract", "own attributes, after the inherited ones (? optional)", "own inverses"],
              [entity_row(e) for e in schema.entities()])
        write(f"{release}-types.tsv", ["type", "base"], [[d.name(), base(d)] for d in schema.declarations() if not d.as_entity()])


if __name__ == "__main__":
    main()
