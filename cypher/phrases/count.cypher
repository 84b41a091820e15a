// count(number, noun): 1 member, 2 members.
$number + ' ' + $noun + CASE $number WHEN 1 THEN '' ELSE 's' END
