// lacksDerivation(number): in a header, the reason of `needs: derivation 2`; null for a revision that has it.
CASE WHEN coalesce(revision.derivation, 1) < $number
THEN 'An earlier release of loadpath stored this revision, without the facts that are needed. '
  + CASE WHEN revision.sourceChunks > 0 THEN 'Load the file again; `loadpath export` gives it back.' ELSE 'Load the file again.' END
END
