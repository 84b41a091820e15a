// Holds the writer's node until the batch commits, and tells which attempt committed last.
MATCH (w:LoadpathWriter {rev: $rev, number: $number})
SET w.rev = w.rev
WITH w, w.attempt AS last
SET w.attempt = CASE WHEN last IN $earlier THEN last ELSE $attempt END
RETURN last
