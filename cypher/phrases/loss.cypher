// loss(fact): the `loss` of an orphan-place fact, which for a revision of derivation 1 follows from its other values.
coalesce($fact.loss, CASE
  WHEN $fact.floating > 0 AND NOT $fact.covered THEN 'part'
  WHEN $fact.covered THEN 'copy'
  WHEN NOT $fact.covered THEN 'support'
  WHEN $fact IS NOT NULL THEN 'none'
END)
