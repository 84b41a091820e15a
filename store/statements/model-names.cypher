MATCH (m:LoadpathModel)
RETURN collect(m.name)
