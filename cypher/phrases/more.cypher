// more(fact, things): the sentence for a fact that has `more`, after a space; else nothing.
CASE WHEN $fact.more THEN ' There are more such ' + $things + ' than can be listed: mend these and check again.' ELSE '' END
