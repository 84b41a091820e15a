"""What a capable user would write instead: IfcOpenShell and the Python driver, indexed and batched.

usage: load.py FILE BOLT_URI PASSWORD_FILE   (a scratch server of one's own)
Stores members, connections and links with coordinates, then counts orphans. It stores less than loadpath does.
"""
import sys
import time
from pathlib import Path

import ifcopenshell
import neo4j

path, uri, password = sys.argv[1], sys.argv[2], Path(sys.argv[3]).read_text().strip()
model, run = ifcopenshell.open(path), time.time_ns()


def row(item: ifcopenshell.entity_instance) -> dict[str, object]:
    shape = item.Representation.Representations[0].Items[0]
    vertices = [shape] if shape.is_a("IfcVertexPoint") else [shape.EdgeStart, shape.EdgeEnd] if shape.is_a("IfcEdge") else []
    points = [c for v in vertices for c in v.VertexGeometry.Coordinates]
    return {"run": run, "id": item.id(), "globalId": item.GlobalId, "name": item.Name, "class": item.is_a(), "points": points}


with neo4j.GraphDatabase.driver(uri, auth=("neo4j", password)) as driver:
    def write(query: str, rows: list) -> None:
        for i in range(0, len(rows), 10000):
            driver.execute_query("UNWIND $rows AS r " + query, rows=rows[i:i + 10000], run=run, database_="neo4j")

    driver.execute_query("CREATE CONSTRAINT base IF NOT EXISTS FOR (n:Base) REQUIRE (n.run, n.id) IS UNIQUE")
    driver.execute_query("CREATE INDEX base_guid IF NOT EXISTS FOR (n:Base) ON (n.run, n.globalId)")
    write("CREATE (n:Base:BaseMember) SET n = r", [row(m) for m in model.by_type("IfcStructuralMember")])
    write("CREATE (n:Base:BaseConnection) SET n = r", [row(c) for c in model.by_type("IfcStructuralConnection")])
    write("MATCH (m:Base {run: $run, id: r[0]}) MATCH (c:Base {run: $run, id: r[1]}) CREATE (m)-[:BASE {id: r[2], globalId: r[3]}]->(c)",
          [[r.RelatingStructuralMember.id(), r.RelatedStructuralConnection.id(), r.id(), r.GlobalId]
           for r in model.by_type("IfcRelConnectsStructuralMember")])
    print(driver.execute_query("MATCH (c:BaseConnection {run: $run}) WHERE NOT (c)<-[:BASE]-() RETURN count(c)", run=run).records[0][0], "orphans")
