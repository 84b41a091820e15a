MATCH (r:LoadpathRevision:LoadpathDraft {rev: $rev})
DETACH DELETE r
