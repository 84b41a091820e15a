CASE WHEN revision.unplacedMembers > 0 THEN 'Not every member and connection has a position.' END
