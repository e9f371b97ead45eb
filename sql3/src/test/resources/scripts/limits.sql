-- A LIMIT stops a recursion that has no end.
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n LIMIT 2 OFFSET 3;
--> 4
--> 5

-- It runs on until enough rows pass the filter.
WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n)
SELECT i FROM n WHERE i % 5000 = 0 LIMIT 2;
--> 5000
--> 10000

-- The row that would overflow is never asked for.
WITH RECURSIVE p(i) AS (SELECT 1 UNION ALL SELECT i * 2 FROM p)
SELECT max(i) FROM (SELECT i FROM p LIMIT 31) AS first;
--> 1073741824

-- What is negated is still computed whole.
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n),
  low(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM low WHERE i < 50)
SELECT i FROM n WHERE NOT EXISTS (SELECT 1 FROM low WHERE low.i = n.i) LIMIT 1;
--> 51
