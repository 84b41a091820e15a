RETURN [kind IN $kinds WHERE NOT EXISTS { (:Fact {rev: $rev, kind: kind}) }] AS Fact,
       [code IN $codes WHERE NOT EXISTS { (:Diagnostic {rev: $rev, code: code}) }] AS Diagnostic
