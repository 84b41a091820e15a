// lacksBodies(): in a header, the reason of lacksContacts, or else how many elements have no known body; or null.
coalesce(
  loadpath.lacksContacts(),
  CASE WHEN revision.unknownBodies > 0
  THEN 'The file gives no body that loadpath can read for ' + loadpath.count(revision.unknownBodies, 'element')
    + '. Their contacts are unknown, and nothing next to them is blamed. `loadpath query bodiless` lists them.' END)
