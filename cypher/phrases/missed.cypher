// missed(fact): a sentence on the nearest element and the gap to it, and one on doubt; empty where the fact has neither.
coalesce(' The nearest is ' + loadpath.nameOf($fact.nearest) + ', ' + loadpath.length($fact.gap) + ' away.', '')
  + CASE WHEN $fact.doubtful THEN ' An element whose place could not be read may be what holds it.' ELSE '' END
