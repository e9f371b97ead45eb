CREATE TABLE link (a INTEGER, b INTEGER);
INSERT INTO link VALUES (1, 2), (1, 3), (2, 4), (3, 4), (4, 5), (8, 9), (9, 8), (9, NULL), (NULL, 1);

-- UNION ALL counts paths, and UNION nodes.
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT b FROM r JOIN link ON a = n)
SELECT n, count(*) FROM r WHERE n > 3 GROUP BY n;
--> 4 | 2
--> 5 | 2
WITH RECURSIVE r(n) AS (SELECT 8 UNION SELECT b FROM r JOIN link ON a = n) SELECT n FROM r;
--> 8
--> 9
--> NULL

-- Branches come in any order, and may read the CTE twice. It hides a table of its name.
WITH RECURSIVE link(a, b) AS (
  SELECT x.a, y.b FROM link x JOIN link y ON x.b = y.a
  UNION SELECT a, b FROM public.link)
SELECT a FROM link WHERE b = 4;
--> 1
--> 2
--> 3
--> NULL

WITH RECURSIVE even(n) AS (SELECT 0 UNION SELECT n + 1 FROM odd WHERE n < 4),
  odd(n) AS (SELECT n + 1 FROM even)
SELECT n FROM odd ORDER BY n;
--> 1
--> 3
--> 5

WITH RECURSIVE r(n) AS (SELECT 3 UNION SELECT b FROM link WHERE a IN (SELECT n FROM r))
SELECT sum(n) FROM r;
--> 12

-- The step widens the types of the start.
WITH RECURSIVE r(i, path, amount, before) AS (
  SELECT 1, 'a', 1.0, NULL
  UNION ALL SELECT i + 1, path || 'b', amount * 1.05, i FROM r WHERE i < 3)
SELECT * FROM r ORDER BY i;
--> 1 | a | 1 | NULL
--> 2 | ab | 1.05 | 1
--> 3 | abb | 1.1025 | 2
WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT n * 3000000000 FROM r WHERE n < 9) SELECT max(n) FROM r;
--> 3000000000

-- The duplicates of the start go, and those of the step stay.
WITH RECURSIVE r(n) AS (SELECT 2 UNION SELECT 2 UNION SELECT 3 UNION ALL SELECT b FROM r, link WHERE a = n)
SELECT count(*) FROM r;
--> 6

-- Without RECURSIVE a name means what it meant outside.
WITH link AS (SELECT max(a) AS a FROM link), two AS NOT MATERIALIZED (SELECT a + 1 AS a FROM link)
SELECT (WITH link AS (SELECT a * 2 AS a FROM two) SELECT a FROM link), a FROM link;
--> 20 | 9
WITH r(n) AS (SELECT 1 UNION SELECT n FROM r) SELECT * FROM r;
--! UNKNOWN_TABLE only under WITH RECURSIVE

WITH RECURSIVE win(n) AS (SELECT a FROM link WHERE b IN (SELECT n FROM lose)),
  lose(n) AS (SELECT 5 UNION SELECT a FROM link WHERE NOT EXISTS (SELECT 1 FROM win WHERE n = a))
SELECT * FROM win;
--! INVALID_RECURSION recursion through negation: lose -> win -> lose
WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT max(n) + 1 FROM r) SELECT * FROM r;
--! INVALID_RECURSION recursion through an aggregate: r -> r
WITH RECURSIVE r(n) AS (SELECT n FROM r) SELECT * FROM r;
--! INVALID_RECURSION has no start
WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT 'x' || n FROM r) SELECT * FROM r;
--! TYPE_MISMATCH the column n of r is INTEGER, but this branch gives VARCHAR

-- A column that starts as NULL does not turn integer division into that of decimals.
WITH RECURSIVE halves(n) AS (
  SELECT NULL UNION SELECT coalesce(n / 2, 5) FROM halves WHERE n IS NULL OR n > 1)
SELECT n FROM halves ORDER BY n;
--> 1
--> 2
--> 5
--> NULL
