// list(words): a, b and c.
head([_words IN [$words] | reduce(_text = _words[0], _word IN _words[1..-1] | _text + ', ' + _word) + coalesce(' and ' + _words[1..][-1], '')])
