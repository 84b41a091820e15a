// times(number): twice, 3 times.
CASE $number WHEN 2 THEN 'twice' ELSE $number + ' times' END
