MATCH (s:LoadpathSource {rev: $rev})
WHERE s.number = $number
RETURN s.data
