CREATE (:LoadpathSource {rev: $rev, number: $number, data: $data})
RETURN 1
