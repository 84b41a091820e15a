// numbers(ids): the first ten, as in #3, #8, #9. For links and joints, whose names seldom say anything.
reduce(_text = '#' + $ids[0], _id IN $ids[1..10] | _text + ', #' + _id) + CASE WHEN size($ids) > 10 THEN ' and more' ELSE '' END
