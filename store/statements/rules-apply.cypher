MATCH (revision:Revision {rev: $rev})
RETURN $expressions AS applies
