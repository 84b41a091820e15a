// lacksContacts(): in a header, why the revision's contacts are unknown; null where they were found.
coalesce(
  loadpath.lacksDerivation(2),
  CASE WHEN revision.contacts IS NULL THEN 'Contacts were switched off when this revision was loaded. Load the file again without --contacts=false.' END,
  revision.contactsReason)
