// coincidence(fact): the `cause` of a coincident-nodes fact, which for a revision of derivation 1 follows from its counts.
coalesce($fact.cause, CASE
  WHEN $fact.apart THEN 'apart'
  WHEN $fact.linked > 1 THEN 'doubled'
  WHEN $fact.linked = 0 THEN 'unlinked'
  WHEN $fact.unlinkedSupports > 0 THEN 'spare-support'
  ELSE 'spare'
END)
