MATCH (:Element {rev: $rev})-[t:TOUCHES]->()
WITH collect(t) AS contacts
UNWIND range(0, size(contacts) - 1, 1000) AS first
RETURN [t IN contacts[first..first + 1000] | [startNode(t).id, endNode(t).id, t.gap, t.rests, t.location]]
